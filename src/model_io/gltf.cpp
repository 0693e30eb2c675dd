// The container, buffers and accessors of glTF 2.0 (sections 3.6 and 4 of its specification).
#include "model_io/gltf.h"

#include <algorithm>
#include <charconv>
#include <cstring>
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

#include "io/files.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

using Bytes = std::span<const std::byte>;
using Json = nlohmann::json;

template <typename T>
T load(Bytes bytes, std::size_t offset) {
    T value;
    std::memcpy(&value, bytes.data() + offset, sizeof value);
    return value;
}

Result<Bytes> slice(Bytes bytes, std::size_t offset, std::size_t size) {
    if (offset <= bytes.size() && size <= bytes.size() - offset) return bytes.subspan(offset, size);
    return fail("needs ", size, " bytes from byte ", offset, " but the data ends at ", bytes.size());
}

/// A GLB's JSON and binary chunks. Any other file is all JSON.
Result<std::array<Bytes, 2>> split_chunks(Bytes bytes) {
    if (bytes.size() < 12 || std::memcmp(bytes.data(), "glTF", 4) != 0) return std::array<Bytes, 2>{bytes, {}};
    if (const auto version = load<std::uint32_t>(bytes, 4); version != 2)
        return fail("is not glTF 2, but version ", version);
    std::array<Bytes, 2> chunks;
    std::size_t offset = 12;
    for (std::size_t i = 0; i < chunks.size() && offset + 8 <= bytes.size(); ++i) {
        const auto size = load<std::uint32_t>(bytes, offset);
        KERATIN_TRY(assign(chunks[i], within("chunk", i, [&] { return slice(bytes, offset + 8, size); })));
        offset += 8 + chunks[i].size();
    }
    return chunks;
}

/// Copying and writing JSON recurse, so its depth is bounded first.
bool is_shallow(const Json& value, int levels) {
    if (!value.is_structured()) return true;
    return levels > 0 &&
           std::all_of(value.begin(), value.end(), [&](auto& item) { return is_shallow(item, levels - 1); });
}

/// The JSON library turns any real number into a count or an index unchecked, which is undefined if it does not fit.
Result<> check_whole_numbers(const Json& value, std::string_view key) {
    constexpr std::array real_keys{"translation", "rotation", "scale",  "matrix",    "weights",
                                   "min",         "max",      "extras", "extensions"};
    if (value.is_number_float() && !(value >= 0 && value <= INT32_MAX))
        return fail('"', key, "\" is ", value.get<double>(), " but must be a count or an index");
    for (auto item = value.begin(); value.is_structured() && item != value.end(); ++item) {
        const std::string_view name = value.is_object() ? item.key() : key;
        if (std::ranges::count(real_keys, name) == 0) KERATIN_TRY(check_whole_numbers(*item, name));
    }
    return {};
}

Result<std::vector<std::byte>> decode_base64(std::string_view letters) {
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::vector<std::byte> bytes;
    std::size_t bits = 0;
    int bit_count = 0;
    for (const char letter : letters.substr(0, letters.find('='))) {
        const std::size_t digit = alphabet.find(letter);
        if (digit == std::string_view::npos) return fail("its data is not Base64");
        bits = bits << 6 | digit;
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        bytes.push_back(static_cast<std::byte>(bits >> bit_count));
    }
    return bytes;
}

Result<std::vector<std::byte>> read_buffer(const Json& buffer, Bytes chunk, const std::filesystem::path& folder) {
    if (!buffer.contains("uri")) return std::vector(chunk.begin(), chunk.end());
    const std::string_view uri = buffer["uri"].get_ref<const std::string&>();
    if (uri.starts_with("data:")) return decode_base64(uri.substr(uri.find(',') + 1));
    return read_file(named_file(folder, decode_uri(uri)));
}

/// Joins the buffers into one and points the views at it.
Result<> join_buffers(Json& root, Bytes chunk, const std::filesystem::path& folder, std::vector<std::byte>& joined) {
    std::vector<std::pair<std::size_t, std::size_t>> ranges;
    for (const Json& buffer : root["buffers"]) {
        const auto bytes = within("buffer", ranges.size(),
                                  [&] { return read_buffer(buffer, ranges.empty() ? chunk : Bytes(), folder); });
        if (!bytes) return bytes.error();
        ranges.emplace_back(joined.size(), bytes->size());
        joined.insert(joined.end(), bytes->begin(), bytes->end());
    }
    for (std::size_t i = 0; Json & view : root["bufferViews"]) {
        KERATIN_TRY(within("buffer view", i++, [&]() -> Result<> {
            const std::size_t buffer = view.at("buffer");
            if (buffer >= ranges.size()) return fail("uses buffer ", buffer, " of ", ranges.size());
            const auto [start, size] = ranges[buffer];
            const auto offset = view.value("byteOffset", std::size_t{0});
            KERATIN_TRY(slice(Bytes(joined).subspan(start, size), offset, view.at("byteLength")));
            view["buffer"] = 0;
            view["byteOffset"] = start + offset;
            return {};
        }));
    }
    return {};
}

/// How the elements of an accessor, or of its sparse part, are stored.
struct Layout {
    int component_type = 0;
    std::size_t components = 1;
    std::size_t count = 0;
    bool normalized = false;
};

template <typename T>
Result<std::vector<double>> read_as(Bytes bytes, std::size_t stride, const Layout& layout) {
    const std::size_t element = layout.components * sizeof(T);
    if (stride == 0) stride = element;
    if (stride < element || stride > 252) return fail("its stride is ", stride, " bytes");
    KERATIN_TRY(slice(bytes, 0, (layout.count - 1) * stride + element));
    const bool scaled = layout.normalized && std::is_integral_v<T>;
    std::vector<double> numbers(layout.count * layout.components);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const double number = load<T>(bytes, i / layout.components * stride + i % layout.components * sizeof(T));
        numbers[i] = scaled ? std::max(number / std::numeric_limits<T>::max(), -1.0) : number;
    }
    return numbers;
}

/// `place` names a buffer view and an offset into it.
Result<std::vector<double>> read_numbers(const Gltf& gltf, const Json& place, const Layout& layout) {
    // The bound keeps a false count from claiming memory. It is loose because a sparse accessor stores no zeros.
    if (layout.count == 0 || layout.count > gltf.binary().size()) {
        return fail("has ", layout.count, " elements, which ", gltf.binary().size(), " bytes of buffers cannot hold");
    }
    if (!place.contains("bufferView")) return std::vector<double>(layout.count * layout.components);
    const Json& view = gltf.list("bufferViews").at(place["bufferView"].get<std::size_t>());
    Bytes bytes = gltf.binary().subspan(view.at("byteOffset"), view.at("byteLength"));
    bytes = bytes.subspan(std::min(place.value("byteOffset", std::size_t{0}), bytes.size()));
    const auto stride = view.value("byteStride", std::size_t{0});
    switch (layout.component_type) {
        case gl_byte:
            return read_as<std::int8_t>(bytes, stride, layout);
        case gl_unsigned_byte:
            return read_as<std::uint8_t>(bytes, stride, layout);
        case gl_short:
            return read_as<std::int16_t>(bytes, stride, layout);
        case gl_unsigned_short:
            return read_as<std::uint16_t>(bytes, stride, layout);
        case gl_unsigned_int:
            return read_as<std::uint32_t>(bytes, stride, layout);
        case gl_float:
            return read_as<float>(bytes, stride, layout);
        default:
            return fail("its component type, ", layout.component_type, ", is unknown");
    }
}

Result<> apply_sparse(const Gltf& gltf, const Json& sparse, Layout layout, std::vector<double>& numbers) {
    const auto elements = static_cast<double>(layout.count);
    layout.count = sparse.at("count");
    const Json& place = sparse.at("indices");
    std::vector<double> indices;
    std::vector<double> values;
    KERATIN_TRY(assign(indices, read_numbers(gltf, place, {place.at("componentType"), 1, layout.count})));
    KERATIN_TRY(assign(values, read_numbers(gltf, sparse.at("values"), layout)));
    for (std::size_t i = 0; i < layout.count; ++i) {
        if (!(indices[i] >= 0 && indices[i] < elements)) return fail("sets element ", indices[i], " of ", elements);
        const auto element = static_cast<std::size_t>(indices[i]);
        std::copy_n(&values[i * layout.components], layout.components, &numbers[element * layout.components]);
    }
    return {};
}

}  // namespace

Result<Gltf> Gltf::parse(Bytes bytes, const std::filesystem::path& folder) {
    const Result<std::array<Bytes, 2>> chunks = split_chunks(bytes);
    if (!chunks) return chunks.error();
    const auto& [json_chunk, binary_chunk] = *chunks;
    Gltf gltf;
    try {
        const auto* letters = reinterpret_cast<const char*>(json_chunk.data());
        gltf.json_ = std::make_shared<Json>(Json::parse(letters, letters + json_chunk.size()));
    } catch (const Json::parse_error& error) {
        return fail("is not glTF: its JSON breaks at byte ", error.byte);
    } catch (const Json::out_of_range&) {
        return fail("is not glTF: its JSON has a number that is too large");
    }
    Json& root = *gltf.json_;
    if (!is_shallow(root, 64)) return fail("its JSON is nested more than 64 deep");
    const Json::json_pointer version("/asset/version");
    if (!root.contains(version) || !root[version].dump().starts_with("\"2.")) return fail("is not glTF 2");
    for (const char* name : {"accessors", "animations", "bufferViews", "meshes", "nodes", "skins"}) {
        if (root.contains(name)) KERATIN_TRY(within(name, check_whole_numbers(root[name], name)));
    }
    KERATIN_TRY(join_buffers(root, binary_chunk, folder, gltf.binary_));
    return gltf;
}

const Json& Gltf::list(const char* name) const {
    static const Json empty = Json::array();
    const auto found = json_->find(name);
    return found != json_->end() && found->is_array() ? *found : empty;
}

Result<std::vector<double>> Gltf::read(std::size_t accessor, std::size_t components) const {
    return within("accessor", accessor, [&]() -> Result<std::vector<double>> {
        const Json& source = list("accessors").at(accessor);
        const std::string type = source.at("type");
        if (type != accessor_type(components)) return fail("is ", type, " but must be ", accessor_type(components));
        const Layout layout{source.at("componentType"), components, source.at("count"),
                            source.value("normalized", false)};
        Result<std::vector<double>> numbers = read_numbers(*this, source, layout);
        if (numbers && source.contains("sparse")) KERATIN_TRY(apply_sparse(*this, source["sparse"], layout, *numbers));
        return numbers;
    });
}

Result<std::vector<std::size_t>> node_parents(const Gltf& gltf) {
    constexpr std::size_t max_node_depth = 1024;  // Assimp recurses through the hierarchy.
    const Json& nodes = gltf.list("nodes");
    std::vector<std::size_t> parents(nodes.size(), no_parent);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        KERATIN_TRY(within("node", i, [&]() -> Result<> {
            for (const std::size_t child : nodes[i].value("children", std::vector<std::size_t>())) {
                if (child >= nodes.size()) return fail("its child is node ", child, " of ", nodes.size());
                if (parents[child] != no_parent) return fail("its child, node ", child, ", has another parent");
                parents[child] = i;
            }
            return {};
        }));
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        std::size_t depth = 0;
        for (std::size_t above = parents[i]; above != no_parent; above = parents[above]) {
            if (++depth > max_node_depth) return fail("node ", i, ": is in a loop, or over ", max_node_depth, " deep");
        }
    }
    return parents;
}

Transform gltf_transform(const Json& node) {
    return {glm::make_vec3(node.value("translation", std::array{0.0f, 0.0f, 0.0f}).data()),
            to_quaternion(glm::make_vec4(node.value("rotation", std::array{0.0f, 0.0f, 0.0f, 1.0f}).data())),
            glm::make_vec3(node.value("scale", std::array{1.0f, 1.0f, 1.0f}).data())};
}

std::string accessor_type(std::size_t components) {
    if (components == 1) return "SCALAR";
    return components == 16 ? "MAT4" : text("VEC", components);
}

std::string decode_uri(std::string_view uri) {
    std::string decoded;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char code = 0;
        const char* digits = uri.data() + i + 1;
        const bool escaped =
            uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        decoded += escaped ? static_cast<char>(code) : uri[i];
        if (escaped) i += 2;
    }
    return decoded;
}

}  // namespace keratin
