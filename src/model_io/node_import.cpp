// Assimp's nodes become joints, under one that brings the file's units and axes to ours.
#include "base/errors.h"
#include "io/import_matrix.h"
#include "model_io/model_import.h"
#include "skinning/algebra.h"
#include "skinning/dual_quaternion.h"

namespace keratin {
namespace {

// Assimp records an FBX file's units and axes but does not apply them. It does apply Collada's.
glm::mat3 fbx_axes(const aiMetadata& settings) {
    glm::mat3 axes(0.0f);
    const std::array<std::string, 3> names{"CoordAxis", "UpAxis", "FrontAxis"};
    for (int row = 0; const std::string& name : names) {
        std::int32_t axis = row;
        std::int32_t sign = 1;
        settings.Get(name, axis);
        settings.Get(name + "Sign", sign);
        axes[glm::clamp(axis, 0, 2)][row++] = sign < 0 ? -1.0f : 1.0f;
    }
    float centimetres = 1;
    settings.Get("UnitScaleFactor", centimetres);
    return (glm::determinant(axes) == 0 ? glm::mat3(1.0f) : axes) * (centimetres * 0.01f);
}

glm::mat4 character_from_file(const ModelImport& import) {
    glm::mat3 matrix = import_matrix(import.options);
    if (import.format == ModelFormat::fbx && import.scene.mMetaData) matrix *= fbx_axes(*import.scene.mMetaData);
    return {matrix};
}

void add_joint(ModelImport& import, std::string name, std::int32_t parent, const glm::mat4& parent_from_node) {
    const DualQuaternionBone split = split_bone(parent_from_node);
    const glm::vec3 scale(split.stretch[0].x, split.stretch[1].y, split.stretch[2].z);
    const glm::vec3 shear(split.stretch[0].y, split.stretch[1].z, split.stretch[2].x);
    const Transform rest{parent_from_node[3], to_quaternion(split.real), scale};
    ImportedNode node{.character_from_node = parent_from_node};
    if (parent >= 0) {
        node.character_from_node =
            import.nodes[static_cast<std::size_t>(parent)].character_from_node * parent_from_node;
    }
    node.sheared = glm::length(shear) > 1e-3f * glm::length(scale);
    import.model.skeleton.joints.push_back({std::move(name), parent, rest});
    import.nodes.push_back(std::move(node));
}

void add_shapes(ModelImport& import, ImportedNode& node) {
    std::vector<BlendShape>& shapes = import.model.mesh.shapes;
    node.first_shape = static_cast<std::uint32_t>(shapes.size());
    for (const aiMesh* mesh : node.meshes) {
        for (; node.shape_count < mesh->mNumAnimMeshes; ++node.shape_count) {
            const aiAnimMesh& shape = *mesh->mAnimMeshes[node.shape_count];
            // For FBX and Collada, Assimp reports a weight of 1 in place of 0.
            const bool placeholder = import.format != ModelFormat::gltf && shape.mWeight == 1;
            shapes.push_back({.name = shape.mName.length > 0 ? shape.mName.C_Str() : text("shape ", shapes.size()),
                              .rest_weight = placeholder ? 0 : shape.mWeight});
        }
    }
}

}  // namespace

void import_nodes(ModelImport& import) {
    add_joint(import, "import", -1, character_from_file(import));
    std::vector<std::pair<const aiNode*, std::int32_t>> pending{{import.scene.mRootNode, 0}};
    while (!pending.empty()) {
        const auto [source, parent] = pending.back();
        pending.pop_back();
        const auto joint = static_cast<std::int32_t>(import.nodes.size());
        add_joint(import, source->mName.C_Str(), parent, to_glm(source->mTransformation));
        import.joints_by_name.emplace(source->mName.C_Str(), joint);

        ImportedNode& node = import.nodes.back();
        for (const unsigned mesh : items(source->mMeshes, source->mNumMeshes)) {
            if (mesh < import.scene.mNumMeshes) node.meshes.push_back(import.scene.mMeshes[mesh]);
        }
        add_shapes(import, node);
        for (unsigned i = source->mNumChildren; i > 0; --i) pending.emplace_back(source->mChildren[i - 1], joint);
    }
}

}  // namespace keratin
