// An entry of a model's `attach`: another file, made part of the same mesh.
#include <glm/gtc/matrix_transform.hpp>

#include "base/integers.h"
#include "base/texels.h"
#include "scene/parts.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

void append_materials(Model& from, Model& to) {
    to.material_names.insert(to.material_names.end(), from.material_names.begin(), from.material_names.end());
    for (SurfaceMaterial material : from.materials) {
        for (std::int32_t* map : map_fields(material))
            *map += *map < 0 ? 0 : static_cast<std::int32_t>(to.textures.size());
        to.materials.push_back(material);
    }
    for (Texture& texture : from.textures) to.textures.push_back(std::move(texture));
}

/// Call it before the vertices and the materials are added.
void append_triangles(const Mesh& from, Model& to) {
    Mesh& mesh = to.mesh;
    for (const MeshPart& part : from.parts) {
        mesh.parts.push_back(
            {count_of(mesh.indices) + part.first_index, part.index_count, count_of(to.materials) + part.material});
    }
    if (!from.joined.empty()) mesh.joined.resize(mesh.indices.size() / 3);
    mesh.joined.insert(mesh.joined.end(), from.joined.begin(), from.joined.end());
    for (const std::uint32_t index : from.indices) mesh.indices.push_back(count_of(mesh.vertices) + index);
    if (!mesh.joined.empty()) mesh.joined.resize(mesh.indices.size() / 3);
}

}  // namespace

void read_attachment(const JsonValue& json, std::optional<Model>& model) {
    glm::vec3 position(0.0f);
    json["position"].read(position);
    std::int32_t bone = -1;
    read_bone(model->mesh.influences.empty() ? json["bone"] : json["bone"].required(), model, bone);
    Model attached;
    if (!read_model_file(json, read_import_options(json), attached)) return;
    read_materials(json, attached);

    glm::mat4 mesh_from_file = glm::translate(glm::mat4(1.0f), position);
    if (bone >= 0) {
        std::vector<glm::mat4> bones;
        compute_bones(model->skeleton, rest_pose(*model), bones);
        mesh_from_file = glm::inverse(bones[static_cast<std::size_t>(bone)]) * mesh_from_file;
    }
    append_triangles(attached.mesh, *model);
    for (const Vertex& vertex : rest_vertices(attached)) {
        model->mesh.vertices.push_back(transform_vertex(mesh_from_file, vertex));
        if (bone >= 0) model->mesh.influences.push_back({{static_cast<std::uint16_t>(bone)}, {1.0f}});
    }
    append_materials(attached, *model);
}

}  // namespace keratin
