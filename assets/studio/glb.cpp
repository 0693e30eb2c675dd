// Binary glTF 2.0: a header, a JSON chunk and a chunk of little-endian arrays.
#include <bit>

#include <nlohmann/json.hpp>

#include "io/files.h"
#include "rig.h"

namespace keratin::samples {
namespace {

static_assert(std::endian::native == std::endian::little);

using nlohmann::json;

enum class Component : std::uint16_t { uint16 = 5123, uint32 = 5125, float32 = 5126 };

template <typename T>
void append(std::string& bytes, std::span<const T> values) {
    bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
}

json to_array(glm::vec3 v) {
    return {v.x, v.y, v.z};
}

struct Document {
    json root{{"asset", {{"version", "2.0"}, {"generator", "Keratin"}}}};
    std::string binary;

    // Returns the accessor's index. Every element here is a multiple of four bytes, so none needs padding.
    template <typename T>
    std::size_t add_array(const std::vector<T>& values, Component component, const char* type,
                          json accessor = json::object()) {
        accessor.update({{"bufferView", root["bufferViews"].size()},
                         {"componentType", component},
                         {"type", type},
                         {"count", values.size()}});
        root["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", binary.size()}, {"byteLength", values.size() * sizeof(T)}});
        append<T>(binary, values);
        root["accessors"].push_back(std::move(accessor));
        return root["accessors"].size() - 1;
    }
};

// A part's vertices are one run of the mesh's, and become a primitive's own.
json add_primitive(Document& document, const Mesh& mesh, const MeshPart& part) {
    const auto run = std::span(mesh.indices).subspan(part.first_index, part.index_count);
    const auto [first, last] = std::ranges::minmax(run);
    std::vector<std::uint32_t> indices;
    for (const std::uint32_t index : run) indices.push_back(index - first);

    std::vector<glm::vec3> positions, normals;
    std::vector<glm::vec2> uvs;
    std::vector<glm::u16vec4> joints;
    std::vector<glm::vec4> weights;
    glm::vec3 low = mesh.vertices[first].position;
    glm::vec3 high = low;
    for (std::uint32_t i = first; i <= last; ++i) {
        positions.push_back(mesh.vertices[i].position);
        normals.push_back(mesh.vertices[i].normal);
        uvs.emplace_back(mesh.vertices[i].u, mesh.vertices[i].v);
        low = min(low, positions.back());
        high = max(high, positions.back());
        const auto& [bone, weight] = mesh.influences[i];
        weights.emplace_back(weight[0], weight[1], weight[2], weight[3]);
        // glTF wants joint 0 wherever the weight is 0.
        const glm::u16vec4 used = greaterThan(weights.back(), glm::vec4(0.0f));
        joints.push_back(glm::u16vec4(bone[0], bone[1], bone[2], bone[3]) * used);
    }
    const json bounds{{"min", to_array(low)}, {"max", to_array(high)}};
    return {{"attributes",
             {{"POSITION", document.add_array(positions, Component::float32, "VEC3", bounds)},
              {"NORMAL", document.add_array(normals, Component::float32, "VEC3")},
              {"TEXCOORD_0", document.add_array(uvs, Component::float32, "VEC2")},
              {"JOINTS_0", document.add_array(joints, Component::uint16, "VEC4")},
              {"WEIGHTS_0", document.add_array(weights, Component::float32, "VEC4")}}},
            {"indices", document.add_array(indices, Component::uint32, "SCALAR")},
            {"material", part.material}};
}

// Joint i is node i, and the mesh's node follows them.
void add_nodes(Document& document, const Skeleton& skeleton) {
    json nodes, joints;
    json roots{skeleton.joints.size()};
    for (const Joint& joint : skeleton.joints) {
        json& siblings = joint.parent < 0 ? roots : nodes[static_cast<std::size_t>(joint.parent)]["children"];
        siblings.push_back(nodes.size());
        nodes.push_back({{"name", joint.name}, {"translation", to_array(joint.rest.translation)}});
    }
    nodes.push_back({{"name", "skin"}, {"mesh", 0}, {"skin", 0}});

    std::vector<glm::mat4> matrices;
    for (const Bone& bone : skeleton.bones) {
        joints.push_back(bone.joint);
        matrices.push_back(bone.joint_from_mesh);
    }
    const std::size_t inverse_binds = document.add_array(matrices, Component::float32, "MAT4");
    document.root["skins"].push_back({{"joints", joints}, {"inverseBindMatrices", inverse_binds}});
    document.root["nodes"] = nodes;
    document.root["scenes"].push_back({{"nodes", roots}});
    document.root["scene"] = 0;
}

void add_animation(Document& document, const Clip& clip) {
    json samplers, channels;
    for (const Track& track : clip.tracks) {
        const json bounds{{"min", {track.times.front()}}, {"max", {track.times.back()}}};
        const bool turns = track.target == TrackTarget::rotation;
        const std::vector<glm::vec3> places(track.values.begin(), track.values.end());
        const json target{
            {"node", track.index},
            {"path", std::array{"translation", "rotation", "scale"}.at(static_cast<std::size_t>(track.target))}};
        channels.push_back({{"sampler", samplers.size()}, {"target", target}});
        samplers.push_back({{"input", document.add_array(track.times, Component::float32, "SCALAR", bounds)},
                            {"output", turns ? document.add_array(track.values, Component::float32, "VEC4")
                                             : document.add_array(places, Component::float32, "VEC3")}});
    }
    document.root["animations"].push_back({{"name", clip.name}, {"samplers", samplers}, {"channels", channels}});
}

void add_material(Document& document, const SurfaceMaterial& material, const std::string& name) {
    const json factors{{"baseColorFactor", {material.color.r, material.color.g, material.color.b, 1.0f}},
                       {"roughnessFactor", material.roughness},
                       {"metallicFactor", material.metallic}};
    document.root["materials"].push_back({{"name", name}, {"pbrMetallicRoughness", factors}});
}

std::string pack(const Document& document) {
    std::string text = document.root.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto text_size = static_cast<std::uint32_t>(text.size());
    const auto binary_size = static_cast<std::uint32_t>(document.binary.size());

    std::string bytes = "glTF";
    append<std::uint32_t>(bytes, std::array{2u, 28 + text_size + binary_size, text_size});
    bytes += "JSON" + text;
    append<std::uint32_t>(bytes, std::array{binary_size});
    return bytes.append("BIN\0", 4) + document.binary;
}

}  // namespace

Result<> save_glb(const std::filesystem::path& file, const Model& model) {
    Document document;
    json primitives;
    for (const MeshPart& part : model.mesh.parts) primitives.push_back(add_primitive(document, model.mesh, part));
    document.root["meshes"].push_back({{"primitives", primitives}});
    add_nodes(document, model.skeleton);
    for (const Clip& clip : model.clips) add_animation(document, clip);
    for (std::size_t i = 0; i < model.materials.size(); ++i)
        add_material(document, model.materials[i], model.material_names.empty() ? "" : model.material_names[i]);
    document.root["buffers"].push_back({{"byteLength", document.binary.size()}});
    const std::string bytes = pack(document);
    return write_file(file, std::as_bytes(std::span(bytes)));
}

}  // namespace keratin::samples
