#include "scene/json_tree.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/errors.h"

namespace keratin {
namespace {

using Type = JsonNode::Type;

/// Trees are walked and destroyed by recursion.
constexpr std::size_t max_depth = 64;
constexpr std::size_t max_values = 500000;
constexpr const char* json_spaces = " \t\r\n";

/// The offset after the string that starts at `quote`.
std::size_t string_end(std::string_view source, std::size_t quote) {
    std::size_t at = quote + 1;
    while (at < source.size() && source[at] != '"') at += source[at] == '\\' ? 2u : 1u;
    return std::min(at + 1, source.size());
}

/// The parser takes no trailing commas, so they become spaces too.
std::string strict_json(std::string_view utf8) {
    std::string source = without_comments(utf8);
    char before = ',';
    for (std::size_t at = 0; (at = source.find_first_not_of(json_spaces, at)) != std::string::npos;) {
        const char letter = source[at];
        const std::size_t next = source.find_first_not_of(json_spaces, letter == '"' ? string_end(source, at) : at + 1);
        const bool follows_value = before != ',' && before != '[' && before != '{';
        if (letter == ',' && follows_value && next != std::string::npos && (source[next] == '}' || source[next] == ']'))
            source[at] = ' ';
        before = letter;
        at = next;
    }
    return source;
}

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
    if (message.ends_with("ill-formed UTF-8 byte")) return "text in another encoding; save the file as UTF-8";
    return message;
}

class TreeBuilder : public nlohmann::json::json_sax_t {
public:
    explicit TreeBuilder(std::string_view written) : written_(written), source_(strict_json(written)) {}

    Result<JsonNode> build() {
        if (!nlohmann::json::sax_parse(source_, this)) return error_;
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
        key_start_ = next_token();
        return true;
    }

    bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) override {
        error_ = fail(place_after(written_.substr(0, position)), ": ", cause_of(error.what()));
        return false;
    }

private:
    /// The parser does not tell where it is, so this follows it. Returns where the token starts.
    std::size_t next_token() {
        const std::size_t start = source_.find_first_not_of(" \t\r\n,:", std::max(cursor_, mark_size()));
        const char first = source_[start];
        cursor_ = first == '"' ? string_end(source_, start)
                  : std::string_view("{}[]").find(first) != std::string_view::npos
                      ? start + 1
                      : std::min(source_.find_first_of(" \t\r\n,:{}[]\"", start), source_.size());
        return start;
    }

    /// It also passes over a byte-order mark.
    std::size_t mark_size() const { return source_.starts_with("\xEF\xBB\xBF") ? 3 : 0; }

    bool place(JsonNode& node) {
        node.key = std::exchange(key_, {});
        node.begin = next_token();
        node.start = std::exchange(key_start_, std::nullopt).value_or(node.begin);
        node.end = cursor_;
        if (++count_ > max_values) error_ = fail("holds more than ", max_values, " values");
        return count_ <= max_values;
    }

    bool add(JsonNode node) { return place(open_.back().children.emplace_back(std::move(node))); }

    bool open(Type type) {
        if (open_.size() > max_depth) error_ = fail("brackets are nested more than ", max_depth, " deep");
        return open_.size() <= max_depth && place(open_.emplace_back(JsonNode{.type = type}));
    }

    bool close() {
        JsonNode node = std::move(open_.back());
        node.end = next_token() + 1;
        open_.pop_back();
        open_.back().children.push_back(std::move(node));
        return true;
    }

    std::string_view written_;
    std::string source_;
    std::size_t cursor_ = 0;
    std::size_t count_ = 0;
    std::optional<std::size_t> key_start_;
    std::vector<JsonNode> open_{1};  ///< The unfinished containers, under one that receives the root.
    std::string key_;
    Error error_;
};

}  // namespace

const JsonNode* JsonNode::find(std::string_view name) const {
    const auto found =
        std::find_if(children.rbegin(), children.rend(), [&](const JsonNode& child) { return child.key == name; });
    return type != Type::object || found == children.rend() ? nullptr : &*found;
}

std::string without_comments(std::string_view utf8) {
    std::string source(utf8);
    for (std::size_t at = 0; (at = source.find_first_of("\"/", at)) != std::string::npos;) {
        std::size_t end = source[at] == '"' ? string_end(source, at) : at + 1;
        if (source.compare(at, 2, "//") == 0) end = std::min(source.find_first_of("\r\n", at), source.size());
        // One that never closes is left for the parser to report.
        if (source.compare(at, 2, "/*") == 0 && (end = source.find("*/", at + 2)) == std::string::npos) break;
        if (source.compare(at, 2, "/*") == 0) end += 2;
        const bool is_comment = source[at] == '/' && end > at + 1;
        for (; at < end; ++at) {
            if (is_comment && source[at] != '\n' && source[at] != '\r') source[at] = ' ';
        }
    }
    return source;
}

Result<JsonNode> parse_json(std::string_view utf8) {
    return TreeBuilder(utf8).build();
}

}  // namespace keratin
