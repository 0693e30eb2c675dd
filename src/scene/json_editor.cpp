#include "scene/json_editor.h"

#include "keys/json_text.h"

namespace keratin {
namespace {

const JsonNode* step_into(const JsonNode& node, const JsonPath::value_type& step) {
    if (const std::string* name = std::get_if<std::string>(&step)) return node.find(*name);
    const std::size_t index = std::get<std::size_t>(step);
    return node.type == JsonNode::Type::array && index < node.children.size() ? &node.children[index] : nullptr;
}

}  // namespace

void JsonEditor::assign_text(std::string utf8) {
    source_ = std::move(utf8);
    bare_ = without_comments(source_);
    Result<JsonNode> tree = parse_json(source_);
    tree_ = tree ? *std::move(tree) : JsonNode{};
}

void JsonEditor::splice(std::size_t begin, std::size_t end, std::string_view with) {
    assign_text(std::string(source_).replace(begin, end - begin, with));
}

const JsonNode* JsonEditor::find(const JsonPath& path) const {
    const JsonNode* node = &tree_;
    for (auto step = path.begin(); node && step != path.end(); ++step) node = step_into(*node, *step);
    return node;
}

std::optional<std::size_t> JsonEditor::comma_after(const JsonNode& node) const {
    const std::size_t next = bare_.find_first_not_of(" \t\r\n", node.end);
    return bare_[next] == ',' ? std::optional(next) : std::nullopt;
}

void JsonEditor::append(const JsonNode& container, const std::string& item) {
    if (container.children.empty()) return splice(container.begin + 1, container.begin + 1, item);
    const JsonNode& last = container.children.back();
    const std::optional<std::size_t> comma = comma_after(last);
    const std::size_t after = comma ? *comma + 1 : last.end;
    const std::size_t line_end = bare_.find_first_of("\r\n", after);
    if (line_end >= container.end) return splice(last.end, last.end, ", " + item);

    // The bracket closes on a later line, so the item gets a line too, under the last one and after any comment on
    // that.
    const std::size_t line = bare_.find_last_of('\n', last.start) + 1;
    const std::string indent = bare_.substr(line, bare_.find_first_not_of(" \t", line) - line);
    const std::string rest = source_.substr(after, line_end - after);
    if (rest.find("/*") != std::string::npos) return splice(last.end, last.end, ", " + item);
    const char* newline = source_[line_end] == '\r' ? "\r\n" : "\n";
    splice(after, line_end, (comma ? "" : ",") + rest + newline + indent + item + (comma ? "," : ""));
}

void JsonEditor::set(const JsonPath& path, std::string json) {
    if (const JsonNode* node = find(path)) return splice(node->begin, node->end, json);
    const JsonPath above(path.begin(), path.end() - 1);
    const std::string* name = std::get_if<std::string>(&path.back());
    if (name) json = json_string(*name) + ": " + json;
    const JsonNode* parent = find(above);
    if (parent && parent->type == (name ? JsonNode::Type::object : JsonNode::Type::array)) return append(*parent, json);
    set(above, name ? '{' + json + '}' : '[' + json + ']');
}

void JsonEditor::remove(const JsonPath& path) {
    const JsonNode* node = find(path);
    if (!node) return;
    const JsonNode& parent = *find({path.begin(), path.end() - 1});
    const std::optional<std::size_t> own_comma = comma_after(*node);
    std::string changed = source_;
    std::size_t begin = node->start;
    std::size_t end = own_comma == node->end ? node->end + 1 : node->end;
    if (own_comma > node->end) changed.erase(*own_comma, 1);

    // The spaces on one side go too, and the whole line if nothing else is on it.
    const std::size_t before = changed.find_last_not_of(" \t", begin - 1) + 1;
    const std::size_t after = changed.find_first_not_of(" \t", end);
    const bool ends_line = changed[after] == '\r' || changed[after] == '\n';
    if (ends_line || !own_comma) begin = before;
    if (own_comma || ends_line) end = after;
    if (ends_line && changed[before - 1] == '\n') end += changed.compare(after, 2, "\r\n") == 0 ? 2u : 1u;
    changed.erase(begin, end - begin);
    if (!own_comma && parent.children.size() > 1) changed.erase(*comma_after(*(node - 1)), 1);
    assign_text(std::move(changed));
    if (std::holds_alternative<std::string>(path.back())) remove(path);  // A key may be given twice.
}

}  // namespace keratin
