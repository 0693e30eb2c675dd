// The JSON Schema (draft 7) of a scene file.
#include <nlohmann/json.hpp>

#include "keys/reference.h"
#include "keys/tables.h"

namespace keratin {
namespace {

using Schema = nlohmann::ordered_json;

Schema number_schema(const char* type, const keys::Range& range) {
    Schema schema{{"type", type}};
    const auto bound = [](double value) {
        return value == std::floor(value) ? Schema(static_cast<std::int64_t>(value)) : Schema(value);
    };
    if (range.low > -keys::Range::limit) schema[range.open ? "exclusiveMinimum" : "minimum"] = bound(range.low);
    if (range.high < keys::Range::limit) schema[range.open ? "exclusiveMaximum" : "maximum"] = bound(range.high);
    return schema;
}

class SchemaBuilder {
public:
    Schema build() {
        Schema schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "A Keratin scene"}};
        schema.update(of_table(keys::top_level()));
        schema["properties"]["version"]["maximum"] = keys::scene_version;
        schema["definitions"] = definitions_;
        return schema;
    }

private:
    Schema of_table(const keys::AnyTable& table) {
        Schema schema{{"type", "object"}, {"additionalProperties", false}};
        for (const keys::Key* key : table.all()) {
            if (key->is_required) schema["required"].push_back(key->name);
            Schema property = key->is_required ? of_key(*key) : or_null(of_key(*key));
            if (*key->meaning != '\0') property["description"] = keys::plain_meaning(*key);
            if (key->field && !key->default_words) property["default"] = Schema::parse(keys::json_of(*key, key->field));
            schema["properties"][key->name] = std::move(property);
        }
        return schema;
    }

    /// Null stands for the default.
    static Schema or_null(Schema schema) {
        if (schema.contains("enum")) {
            schema["enum"].push_back(nullptr);
        } else if (schema.contains("type")) {
            schema["type"] = Schema::array({schema["type"], "null"});
        } else {
            if (!schema.contains("anyOf")) schema = Schema{{"anyOf", Schema::array({schema})}};
            schema["anyOf"].push_back({{"type", "null"}});
        }
        return schema;
    }

    Schema of_object(const keys::AnyTable& table) {
        if (!table.title) return of_table(table);
        std::string name = table.title;
        std::ranges::replace(name, ' ', '-');
        if (!definitions_.contains(name)) {
            Schema definition = of_table(table);
            definitions_[name] = std::move(definition);
        }
        return {{"$ref", "#/definitions/" + name}};
    }

    Schema of_key(const keys::Key& key) {
        using enum keys::Kind;
        if (key.kind == flag) return {{"type", "boolean"}};
        if (key.kind == text || key.kind == path) return {{"type", "string"}};
        if (key.kind == choice) return {{"enum", key.choices}};
        if (key.kind == object) return of_object(*key.table);
        if (key.kind == vector || key.kind == color)
            return {{"type", "array"}, {"items", number_schema("number", key.range)}, {"minItems", 3}, {"maxItems", 3}};
        if (key.kind == list) {
            const Schema item = of_key(key.forms[0]);
            return {{"type", "array"}, {"items", key.forms[0].kind == object ? or_null(item) : item}};
        }
        if (key.forms.empty()) return number_schema(key.kind == whole ? "integer" : "number", key.range);
        Schema forms;
        for (const keys::Key& form : key.forms) forms.push_back(of_key(form));
        if (key.kind == profile) forms[1].update({{"minItems", 2}, {"maxItems", 2}});
        return {{"anyOf", forms}};
    }

    Schema definitions_ = Schema::object();
};

/// One key to a line.
void write_schema(const Schema& schema, int levels, const std::string& indent, std::string& out) {
    if (!schema.is_object() || levels == 0) return (void)out.append(schema.dump());
    const char* before = "{\n";
    for (const auto& [name, value] : schema.items()) {
        out += std::exchange(before, ",\n") + indent + "  " + Schema(name).dump() + ": ";
        write_schema(value, name == "properties" ? 1 : levels - 1, indent + "  ", out);
    }
    out += '\n' + indent + '}';
}

}  // namespace

std::string scene_schema() {
    std::string out;
    write_schema(SchemaBuilder().build(), 3, "", out);
    return out + '\n';
}

}  // namespace keratin
