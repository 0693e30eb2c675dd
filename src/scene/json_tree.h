// JSON as a plain tree, which keeps the order of keys and any that repeat.
#pragma once

#include <keratin/base.h>

#include <cstdint>
#include <vector>

namespace keratin {

struct JsonNode {
    enum class Type : std::uint8_t { null, boolean, number, string, array, object };

    Type type = Type::null;
    double number = 0.0;  ///< For a boolean, 0 or 1.
    std::string string;
    std::vector<JsonNode> children;  ///< An array's items, or an object's members.
    std::string key;                 ///< Of a member.
};

/// Comments are allowed. An error starts with the line and column.
Result<JsonNode> parse_json(std::string_view utf8);

}  // namespace keratin
