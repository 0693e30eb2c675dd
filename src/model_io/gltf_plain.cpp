// Rewrites a glTF file into the subset that Assimp 5.2 reads correctly. It takes integer weights and UVs for floats,
// needs inverse bind matrices, keeps one skin and one set of weights for a mesh, and trusts counts and indices.
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "model_io/gltf.h"

namespace keratin {
namespace {

using Json = nlohmann::json;

template <typename T>
void append(std::vector<std::byte>& bytes, std::span<const T> values) {
    bytes.insert(bytes.end(), std::as_bytes(values).begin(), std::as_bytes(values).end());
}

void pad(std::vector<std::byte>& bytes) {
    bytes.resize((bytes.size() + 3) / 4 * 4);
}

class Rewriter {
public:
    explicit Rewriter(const Gltf& gltf)
        : gltf_(gltf), root_(gltf.json()), binary_(gltf.binary().begin(), gltf.binary().end()) {
        root_.erase("animations");
        root_["meshes"] = Json::array();
    }

    Result<> rewrite_skin(std::size_t index) {
        Json& skin = root_["skins"][index];
        const std::size_t joints = skin.at("joints").size();
        std::vector<double> matrices(16 * joints);
        for (std::size_t i = 0; i < matrices.size(); ++i) matrices[i] = i % 16 % 5 == 0 ? 1 : 0;
        if (skin.contains("inverseBindMatrices")) {
            KERATIN_TRY(assign(matrices, gltf_.read(skin["inverseBindMatrices"], 16)));
        }
        if (joints == 0 || matrices.size() < 16 * joints) {
            return fail("has ", joints, " joints and ", matrices.size() / 16, " matrices");
        }
        skin["inverseBindMatrices"] = add_accessor<float>(matrices, 16, gl_float);
        return {};
    }

    Result<> rewrite_node(std::size_t index) {
        Json& node = root_["nodes"][index];
        node["name"] = plain_node_name(index);
        for (const char* unused : {"camera", "extensions", "extras"}) node.erase(unused);
        if (!node.contains("mesh")) return {};

        const std::size_t mesh_index = node["mesh"];
        Json mesh = gltf_.list("meshes").at(mesh_index);
        if (node.contains("weights")) mesh["weights"] = node["weights"];
        const std::size_t joints =
            node.contains("skin") ? gltf_.list("skins").at(node["skin"].get<std::size_t>()).at("joints").size() : 0;
        for (Json& primitive : mesh.at("primitives")) {
            KERATIN_TRY(within("mesh", mesh_index, [&] { return rewrite_primitive(primitive, joints); }));
        }
        node["mesh"] = root_["meshes"].size();
        root_["meshes"].push_back(std::move(mesh));
        return {};
    }

    Result<std::vector<std::byte>> finish() {
        if (root_["meshes"].empty()) return fail("has no triangles");
        pad(binary_);
        root_["buffers"] = Json::array({{{"byteLength", binary_.size()}}});
        std::string json = root_.dump();
        json.resize((json.size() + 3) / 4 * 4, ' ');
        const std::size_t total = 28 + json.size() + binary_.size();
        if (total > UINT32_MAX) return fail("holds more than 4 GiB");

        const auto word = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
        constexpr std::uint32_t gltf_tag = 0x46546C67;
        constexpr std::uint32_t json_tag = 0x4E4F534A;
        constexpr std::uint32_t binary_tag = 0x004E4942;
        std::vector<std::byte> glb;
        append<std::uint32_t>(glb, std::array{gltf_tag, word(2), word(total), word(json.size()), json_tag});
        append<char>(glb, json);
        append<std::uint32_t>(glb, std::array{word(binary_.size()), binary_tag});
        append<std::byte>(glb, binary_);
        return glb;
    }

private:
    struct Packed {
        std::size_t accessor = 0;
        std::size_t count = 0;
    };

    template <typename T>
    std::size_t add_accessor(const std::vector<double>& numbers, std::size_t components, int component_type) {
        std::vector<T> values(numbers.size());
        std::ranges::transform(numbers, values.begin(), [](double number) { return static_cast<T>(number); });
        pad(binary_);
        root_["accessors"].push_back({{"bufferView", root_["bufferViews"].size()},
                                      {"componentType", component_type},
                                      {"type", accessor_type(components)},
                                      {"count", values.size() / components}});
        root_["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", values.size() * sizeof(T)}});
        append<T>(binary_, values);
        return root_["accessors"].size() - 1;
    }

    /// Points `reference` at a packed copy of its accessor and returns the count. Integers must be below `limit`.
    template <typename T>
    Result<std::size_t> pack(Json& reference, std::size_t components, int component_type, std::size_t limit = 0) {
        const std::size_t source = reference;
        const auto [entry, added] = packed_.try_emplace({source, components, limit});
        if (added) {
            std::vector<double> numbers;
            KERATIN_TRY(assign(numbers, gltf_.read(source, components)));
            for (const double number : numbers) {
                if (std::is_floating_point_v<T> || (number >= 0 && number < static_cast<double>(limit))) continue;
                return fail("accessor ", source, ": holds the index ", number, ", which must be below ", limit);
            }
            entry->second = {add_accessor<T>(numbers, components, component_type), numbers.size() / components};
        }
        reference = entry->second.accessor;
        return entry->second.count;
    }

    /// Drops the attributes that a Mesh has no use for. `count` is that of the primitive's vertices.
    Result<> rewrite_attributes(Json& attributes, bool offsets, std::size_t count, std::size_t joints) {
        std::map<std::string, std::size_t> wanted{{"POSITION", 3}, {"NORMAL", 3}};
        if (!offsets) wanted.insert({{"TANGENT", 4}, {"TEXCOORD_0", 2}});
        for (int set = 0; joints > 0 && attributes.contains(text("JOINTS_", set)); ++set) {
            if (!attributes.contains(text("WEIGHTS_", set))) return fail("JOINTS_", set, " has no weights");
            wanted.insert({{text("JOINTS_", set), 4}, {text("WEIGHTS_", set), 4}});
        }
        Json kept = Json::object();
        for (const auto& [name, components] : wanted) {
            if (!attributes.contains(name)) continue;
            Json& reference = kept[name] = attributes[name];
            const Result<std::size_t> packed = name.starts_with("JOINTS")
                                                   ? pack<std::uint16_t>(reference, 4, gl_unsigned_short, joints)
                                                   : pack<float>(reference, components, gl_float);
            if (!packed) return packed.error();
            if (*packed != count) return fail(name, " has ", *packed, " elements for ", count, " vertices");
        }
        attributes = std::move(kept);
        return {};
    }

    Result<> rewrite_primitive(Json& primitive, std::size_t joints) {
        Json& attributes = primitive.at("attributes");
        const std::size_t count = gltf_.list("accessors").at(attributes.at("POSITION").get<std::size_t>()).at("count");
        if (primitive.contains("targets")) {
            for (Json& target : primitive["targets"]) KERATIN_TRY(rewrite_attributes(target, true, count, 0));
        }
        // These accessors have no data until Assimp decompresses it.
        if (primitive.contains(Json::json_pointer("/extensions/KHR_draco_mesh_compression"))) return {};

        KERATIN_TRY(rewrite_attributes(attributes, false, count, joints));
        std::size_t corners = count;
        if (primitive.contains("indices")) {
            KERATIN_TRY(assign(corners, pack<std::uint32_t>(primitive["indices"], 1, gl_unsigned_int, count)));
        }
        constexpr int triangles = 4;  // Strips and fans follow; points and lines come before.
        const int mode = primitive.value("mode", triangles);
        if (mode < 0 || mode > triangles + 2) return fail("its mode, ", mode, ", is unknown");
        if (mode < triangles) primitive["mode"] = 0;
        if (mode >= triangles && (corners < 3 || (mode == triangles && corners % 3 != 0))) {
            return fail(corners, " corners do not make whole triangles");
        }
        return {};
    }

    const Gltf& gltf_;
    Json root_;
    std::vector<std::byte> binary_;
    std::map<std::array<std::size_t, 3>, Packed> packed_;
};

}  // namespace

std::string plain_node_name(std::size_t node) {
    return text("node ", node);
}

Result<std::vector<std::byte>> plain_glb(const Gltf& gltf) {
    KERATIN_TRY(node_parents(gltf));
    Rewriter rewriter(gltf);
    for (std::size_t i = 0; i < gltf.list("skins").size(); ++i) {
        KERATIN_TRY(within("skin", i, [&] { return rewriter.rewrite_skin(i); }));
    }
    for (std::size_t i = 0; i < gltf.list("nodes").size(); ++i) {
        KERATIN_TRY(within("node", i, [&] { return rewriter.rewrite_node(i); }));
    }
    return rewriter.finish();
}

}  // namespace keratin
