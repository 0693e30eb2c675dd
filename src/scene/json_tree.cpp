#include "scene/json_tree.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/errors.h"

namespace keratin {
namespace {

using Type = JsonNode::Type;

/// Trees are walked and destroyed by recursion.
constexpr std::size_t max_depth = 64;

/// The place of the last character of `read`. Columns count characters, as an editor does.
std::string place_after(std::string_view read) {
    if (!read.empty()) read.remove_suffix(1);
    const std::string_view line = read.substr(read.rfind('\n') + 1);
    const auto column = std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; });
    return text("line ", std::ranges::count(read, '\n') + 1, ", column ", column + 1);
}

/// The parser's message without its error code, its own count of lines, or its echo of the input.
std::string_view cause_of(std::string_view message) {
    message = message.substr(0, std::min(message.find("; last read"), message.find(" parsing '")));
    for (const std::string_view opening : {"] ", " - "}) {
        if (const std::size_t at = message.find(opening); at != std::string_view::npos) {
            message.remove_prefix(at + opening.size());
        }
    }
    if (message == "invalid literal") return "not a JSON value; keys and text go in double quotes";
    if (message == "unexpected '}'; expected string literal") return "a key must follow the comma before this '}'";
    if (message.ends_with("ill-formed UTF-8 byte")) return "text in another encoding; save the file as UTF-8";
    return message;
}

class TreeBuilder : public nlohmann::json::json_sax_t {
public:
    explicit TreeBuilder(std::string_view source) : source_(source) {}

    Result<JsonNode> build() {
        constexpr bool strict = true;
        constexpr bool ignore_comments = true;
        if (!nlohmann::json::sax_parse(source_, this, nlohmann::json::input_format_t::json, strict, ignore_comments)) {
            return error_;
        }
        return std::move(open_.front().children.front());
    }

    bool null() override { return add({}); }
    bool boolean(bool value) override { return add({Type::boolean, value ? 1.0 : 0.0}); }
    bool number_integer(std::int64_t value) override { return add({Type::number, static_cast<double>(value)}); }
    bool number_unsigned(std::uint64_t value) override { return add({Type::number, static_cast<double>(value)}); }
    bool number_float(double value, const std::string&) override { return add({Type::number, value}); }
    bool string(std::string& value) override { return add({.type = Type::string, .string = value}); }
    bool binary(binary_t&) override { return false; }
    bool start_object(std::size_t) override { return open(Type::object); }
    bool start_array(std::size_t) override { return open(Type::array); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(std::string& name) override {
        key_ = name;
        return true;
    }

    bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) override {
        error_ = fail(place_after(source_.substr(0, position)), ": ", cause_of(error.what()));
        return false;
    }

private:
    bool add(JsonNode node) {
        node.key = std::exchange(key_, {});
        open_.back().children.push_back(std::move(node));
        return true;
    }

    bool open(Type type) {
        open_.push_back({.type = type, .key = std::exchange(key_, {})});
        if (open_.size() > max_depth) error_ = fail("brackets are nested ", max_depth, " deep");
        return open_.size() <= max_depth;
    }

    bool close() {
        JsonNode node = std::move(open_.back());
        open_.pop_back();
        open_.back().children.push_back(std::move(node));
        return true;
    }

    std::string_view source_;
    std::vector<JsonNode> open_{1};  ///< The unfinished containers, under one that receives the root.
    std::string key_;
    Error error_;
};

}  // namespace

Result<JsonNode> parse_json(std::string_view utf8) {
    return TreeBuilder(utf8).build();
}

}  // namespace keratin
