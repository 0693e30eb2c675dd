// The stages that turn what Assimp read into a Model. Their errors do not name the file.
#pragma once

#include <assimp/scene.h>
#include <keratin/io.h>

#include <glm/gtc/type_ptr.hpp>
#include <unordered_map>

namespace keratin {

enum class ModelFormat : std::uint8_t { gltf, fbx, collada, obj };

/// What the stages know of a joint beyond what the model keeps.
struct ImportedNode {
    std::vector<const aiMesh*> meshes;
    glm::mat4 character_from_node{1.0f};  ///< At rest, with any shear.
    bool sheared = false;
    std::uint32_t first_shape = 0;  ///< A node's meshes share its blend shapes.
    std::uint32_t shape_count = 0;
};

/// What is known of one of Assimp's meshes beside itself.
struct MeshNotes {
    std::vector<bool> joined;           ///< As in Mesh; or empty.
    std::vector<const aiMesh*> shapes;  ///< The same mesh in each of ImportOptions::shapes.
};

/// A model on its way in.
struct ModelImport {
    const aiScene& scene;
    std::filesystem::path file;
    ModelFormat format = ModelFormat::obj;
    ImportOptions options;

    std::unordered_map<const aiMesh*, MeshNotes> notes;

    Model model;
    std::vector<ImportedNode> nodes;  ///< One for each joint.
    std::unordered_map<std::string, std::uint32_t> joints_by_name;

    void warn(std::string_view message) const;
};

/// The stages, in their order. The first makes the joints, and blend shapes that have no offsets yet.
void import_nodes(ModelImport& import);
Result<> import_clips(ModelImport& import);
Result<> import_meshes(ModelImport& import);
Result<> import_materials(ModelImport& import);

/// One of Assimp's arrays.
template <typename T>
std::span<const T> items(const T* first, unsigned count) {
    return {first, first ? count : 0};
}

inline glm::vec3 to_glm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

inline glm::mat4 to_glm(const aiMatrix4x4& matrix) {
    return glm::transpose(glm::make_mat4(matrix[0]));
}

}  // namespace keratin
