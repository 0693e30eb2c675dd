// JSON as a plain tree, which keeps the order of keys, any that repeat, and where each value stands in the text.
#pragma once

#include <keratin/base.h>

#include <cstdint>
#include <vector>

namespace keratin {

struct JsonNode {
    enum class Type : std::uint8_t { null, boolean, number, string, array, object };

    /// The last member with this key, or null.
    const JsonNode* find(std::string_view name) const;

    Type type = Type::null;
    double number = 0.0;  ///< For a boolean, 0 or 1.
    std::string string;
    std::vector<JsonNode> children;  ///< An array's items, or an object's members.
    std::string key;                 ///< Of a member.
    std::size_t start = 0;           ///< Offsets in the text: of a member's key, or else of the value,
    std::size_t begin = 0;           ///< of the value,
    std::size_t end = 0;             ///< and of what follows it.
};

/// The same text with spaces in place of its comments.
std::string without_comments(std::string_view utf8);

/// Comments and trailing commas are allowed. An error starts with the line and column.
Result<JsonNode> parse_json(std::string_view utf8);

}  // namespace keratin
