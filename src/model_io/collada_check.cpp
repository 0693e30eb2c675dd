#include "model_io/collada_check.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>
#include <pugixml.hpp>
#include <vector>

#include "base/errors.h"

namespace keratin {
namespace {

using Element = pugi::xml_node;
using Integers = std::vector<std::int64_t>;

// Assimp recurses through elements, and copies a node wherever it is instanced.
constexpr int max_element_depth = 512;
constexpr std::size_t max_instanced_nodes = 100'000;

std::vector<std::string_view> words_of(Element element) {
    constexpr std::string_view spaces = " \t\r\n";
    const std::string_view all = element.text().get();
    std::vector<std::string_view> words;
    for (std::size_t start = all.find_first_not_of(spaces); start != std::string_view::npos;) {
        words.push_back(all.substr(start, all.find_first_of(spaces, start) - start));
        start = all.find_first_not_of(spaces, start + words.back().size());
    }
    return words;
}

Result<Integers> integers_of(Element element, std::int32_t lowest) {
    Integers integers;
    for (const std::string_view word : words_of(element)) {
        std::int32_t value = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
        if (error != std::errc() || end != word.data() + word.size() || value < lowest) {
            return fail("'", word.substr(0, 20), "' in <", element.name(), "> is not a valid index or count");
        }
        integers.push_back(value);
    }
    return integers;
}

/// A negative or absurd value reads as one that no file is large enough to meet.
std::int64_t number_of(Element element, const char* attribute, std::int64_t absent = 0) {
    const std::int64_t value = element.attribute(attribute).as_llong(absent);
    return value < 0 || value > INT32_MAX ? INT32_MAX : value;
}

Result<> check_count(std::string_view what, std::int64_t count, std::int64_t needed) {
    if (count >= needed) return {};
    return fail("has ", count, ' ', what, " but needs ", needed);
}

Result<> check_primitives(Element primitives) {
    const std::string_view kind = primitives.name();
    const std::int64_t count = number_of(primitives, "count");
    std::int64_t width = 1;
    for (const Element input : primitives.children("input")) width = std::max(width, number_of(input, "offset") + 1);
    if (!primitives.find_child_by_attribute("input", "semantic", "VERTEX")) return fail("has no VERTEX input");

    std::int64_t corners = kind.starts_with("line") ? 2 : 3;
    if (kind == "triangles") corners *= count;
    if (kind == "polylist") {
        Integers sizes;
        KERATIN_TRY(assign(sizes, integers_of(primitives.child("vcount"), 1)));
        KERATIN_TRY(check_count("polygons", std::ssize(sizes), count));
        corners = std::reduce(sizes.begin(), sizes.begin() + count);
    }
    if (count > 0 && !primitives.child("p") && !primitives.child("ph")) return fail("has no <p>");
    for (const Element list : primitives.children("p")) {
        Integers indices;
        KERATIN_TRY(assign(indices, integers_of(list, -1)));  // Some exporters write -1 for a corner with no UV.
        KERATIN_TRY(check_count("corners", std::ssize(indices) / width, corners));
    }
    return {};
}

class Checker {
public:
    explicit Checker(Element root) {
        root.find_node([&](Element element) {
            if (element.attribute("id")) by_url_.emplace(text('#', element.attribute("id").value()), element);
            return false;
        });
    }

    /// On failure, place() is the element at fault.
    Result<> check_tree(Element element, int depth) {
        place_ = element;
        if (depth > max_element_depth) return fail("is nested more than ", max_element_depth, " deep");
        KERATIN_TRY(check(element));
        for (const Element child : element.children()) {
            if (child.type() == pugi::node_element) KERATIN_TRY(check_tree(child, depth + 1));
        }
        return {};
    }

    Element place() const { return place_; }

private:
    Result<> check(Element element) {
        const std::string_view kind = element.name();
        if (kind.ends_with("_array")) {
            return check_count("values", std::ssize(words_of(element)), number_of(element, "count"));
        }
        if (kind == "accessor") return check_accessor(element);
        if (kind == "skin") return check_skin(element);
        if (kind == "sampler") return check_sampler(element);
        if (kind == "instance_node") return check_instance(find(element, "url"), 0);
        for (const char* name : {"triangles", "polylist", "polygons", "tristrips", "trifans", "lines", "linestrips"}) {
            if (kind == name) return check_primitives(element);
        }
        return {};
    }

    Element find(Element element, const char* attribute) const {
        const auto found = by_url_.find(element.attribute(attribute).value());
        return found == by_url_.end() ? Element() : found->second;
    }

    Element accessor_of(Element owner, const char* semantic) const {
        const Element input = owner.find_child_by_attribute("input", "semantic", semantic);
        return find(input, "source").child("technique_common").child("accessor");
    }

    std::int64_t count_of(Element owner, const char* semantic) const {
        return number_of(accessor_of(owner, semantic), "count");
    }

    static std::int64_t width_of(Element accessor) {
        std::int64_t width = 0;
        for (const Element param : accessor.children("param")) {
            width += param.attribute("type").value() == std::string_view("float4x4") ? 16 : 1;
        }
        return std::max<std::int64_t>(width, 1);
    }

    Result<> check_accessor(Element accessor) const {
        const std::int64_t count = number_of(accessor, "count");
        if (count == 0) return {};
        const std::int64_t last = number_of(accessor, "offset") + (count - 1) * number_of(accessor, "stride", 1);
        return check_count("values", number_of(find(accessor, "source"), "count"), last + width_of(accessor));
    }

    Result<> check_skin(Element skin) const {
        const Element joints = skin.child("joints");
        const Element weights = skin.child("vertex_weights");
        const std::int64_t names = number_of(find(accessor_of(joints, "JOINT"), "source"), "count");
        KERATIN_TRY(check_count("joints", count_of(joints, "JOINT"), names));
        KERATIN_TRY(check_count("bind matrices", count_of(joints, "INV_BIND_MATRIX"), names));
        KERATIN_TRY(
            check_count("numbers in a matrix", number_of(accessor_of(joints, "INV_BIND_MATRIX"), "stride"), 16));

        Element geometry = find(skin, "source");
        if (geometry.child("morph")) geometry = find(geometry.child("morph"), "source");
        const std::int64_t vertices = count_of(geometry.child("mesh").child("vertices"), "POSITION");
        KERATIN_TRY(check_count("weighted vertices", number_of(weights, "count"), vertices));

        Integers sizes;
        Integers pairs;
        KERATIN_TRY(assign(sizes, integers_of(weights.child("vcount"), 0)));
        KERATIN_TRY(assign(pairs, integers_of(weights.child("v"), 0)));
        KERATIN_TRY(check_count("counts of weights", std::ssize(sizes), number_of(weights, "count")));
        KERATIN_TRY(check_count("influences", std::ssize(pairs) / 2, std::reduce(sizes.begin(), sizes.end())));
        const std::int64_t weight_count = count_of(weights, "WEIGHT");
        for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
            KERATIN_TRY(check_count("joints", names, pairs[i] + 1));
            KERATIN_TRY(check_count("weights", weight_count, pairs[i + 1] + 1));
        }
        return {};
    }

    Result<> check_sampler(Element sampler) const {
        for (const char* semantic : {"INPUT", "OUTPUT"}) {
            const Element array = find(accessor_of(sampler, semantic), "source");
            if (array.name() != std::string_view("float_array")) return fail("its ", semantic, " is not numbers");
        }
        return {};
    }

    Result<> check_instance(Element node, int depth) {
        if (depth > max_element_depth || ++instanced_nodes_ > max_instanced_nodes) {
            return fail("is in a loop, or makes more than ", max_instanced_nodes, " nodes");
        }
        for (const Element child : node.children("node")) KERATIN_TRY(check_instance(child, depth + 1));
        for (const Element child : node.children("instance_node")) {
            KERATIN_TRY(check_instance(find(child, "url"), depth + 1));
        }
        return {};
    }

    std::map<std::string, Element> by_url_;
    Element place_;
    std::size_t instanced_nodes_ = 0;
};

std::ptrdiff_t line_at(std::span<const std::byte> bytes, std::ptrdiff_t offset) {
    return 1 + std::count(bytes.begin(), bytes.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(bytes)),
                          std::byte{'\n'});
}

}  // namespace

Result<> check_collada(std::span<const std::byte> bytes) {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(bytes.data(), bytes.size());
    if (!parsed) return fail("line ", line_at(bytes, parsed.offset), ": is not XML: ", parsed.description());
    const Element root = document.child("COLLADA");
    if (!root) return fail("is not Collada");
    Checker checker(root);
    const Result<> checked = checker.check_tree(root, 0);
    if (checked) return {};
    const Element place = checker.place();
    return fail("line ", line_at(bytes, place.offset_debug()), ": <", place.name(), ">: ", checked.error().message);
}

}  // namespace keratin
