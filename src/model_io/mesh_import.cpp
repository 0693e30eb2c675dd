// Merges the meshes of every node into one.
#include <algorithm>
#include <cstring>
#include <map>
#include <numeric>

#include "base/errors.h"
#include "model_io/mesh_repair.h"
#include "model_io/model_import.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

/// Whether a clip or a skin moves any mesh by its joints.
bool is_rigged(const ModelImport& import) {
    std::vector<bool> moves(import.nodes.size());
    for (const Clip& clip : import.model.clips) {
        for (const Track& track : clip.tracks) {
            if (track.target != TrackTarget::shape_weight) moves[track.index] = true;
        }
    }
    for (std::size_t joint = 0; joint < moves.size(); ++joint) {
        const std::int32_t parent = import.model.skeleton.joints[joint].parent;
        if (parent >= 0 && moves[static_cast<std::size_t>(parent)]) moves[joint] = true;
        for (const aiMesh* mesh : import.nodes[joint].meshes) {
            if (moves[joint] || mesh->HasBones()) return true;
        }
    }
    return false;
}

/// Meshes that are bound to a joint in the same way share a bone.
class BoneTable {
public:
    explicit BoneTable(std::vector<Bone>& bones) : bones_(bones) {}

    /// Wraps past 65,536 bones, which validate() then refuses.
    std::uint16_t find_or_add(const Bone& bone) {
        Key key{bone.joint, {}};
        std::memcpy(key.second.data(), &bone.joint_from_mesh, sizeof key.second);
        const auto [entry, added] = indices_.try_emplace(key, static_cast<std::uint16_t>(bones_.size()));
        if (added) bones_.push_back(bone);
        return entry->second;
    }

private:
    using Key = std::pair<std::uint32_t, std::array<std::uint32_t, 16>>;
    std::vector<Bone>& bones_;
    std::map<Key, std::uint16_t> indices_;
};

Vertex read_vertex(const aiMesh& source, unsigned i) {
    Vertex vertex{.position = to_glm(source.mVertices[i]), .normal = missing_normal, .tangent = missing_tangent};
    if (source.HasTextureCoords(0)) {
        vertex.u = source.mTextureCoords[0][i].x;
        vertex.v = 1 - source.mTextureCoords[0][i].y;  // Assimp's V runs upward for every format.
    }
    if (source.HasNormals()) vertex.normal = normalize_or(to_glm(source.mNormals[i]), missing_normal);
    if (source.HasTangentsAndBitangents() && vertex.normal != missing_normal) {
        const glm::vec3 tangent = normalize_or(to_glm(source.mTangents[i]), glm::vec3(0));
        const float side = glm::dot(glm::cross(vertex.normal, tangent), to_glm(source.mBitangents[i]));
        if (std::isnormal(side)) vertex.tangent = {tangent, glm::sign(side)};
    }
    return vertex;
}

Result<> read_triangles(const aiMesh& source, std::vector<std::uint32_t>& indices) {
    for (const aiFace& face : items(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices != 3) continue;
        for (const unsigned index : items(face.mIndices, 3)) {
            if (index >= source.mNumVertices) return fail("a face uses vertex ", index, " of ", source.mNumVertices);
            indices.push_back(index);
        }
    }
    return {};
}

/// `shape` is the whole mesh at weight 1 if `base` is 1, and how far that moves if it is 0.
template <typename Shape>
void read_shape(const aiMesh& source, const Shape& shape, float base, Mesh& piece) {
    std::vector<ShapeOffset>& offsets = piece.shapes.emplace_back().offsets;
    for (unsigned i = 0; i < source.mNumVertices; ++i) {
        ShapeOffset offset{i};
        if (shape.HasPositions()) offset.position = to_glm(shape.mVertices[i] - source.mVertices[i] * base);
        if (shape.HasNormals() && piece.vertices[i].normal != missing_normal) {
            offset.normal = to_glm(shape.mNormals[i] - source.mNormals[i] * base) / source.mNormals[i].Length();
        }
        if (offset.position != glm::vec3(0) || offset.normal != glm::vec3(0)) offsets.push_back(offset);
    }
}

/// Those from other files come first.
Result<> read_shapes(const aiMesh& source, const MeshNotes& notes, Mesh& piece) {
    for (const aiMesh* shape : notes.shapes) read_shape(source, *shape, 1, piece);
    for (const aiAnimMesh* shape : items(source.mAnimMeshes, source.mNumAnimMeshes)) {
        if (shape->mNumVertices != source.mNumVertices) {
            return fail("shape ", piece.shapes.size() - notes.shapes.size(), " has ", shape->mNumVertices,
                        " vertices but the mesh has ", source.mNumVertices);
        }
        read_shape(source, *shape, source.mMethod == aiMorphingMethod_MORPH_RELATIVE ? 0.0f : 1.0f, piece);
    }
    return {};
}

/// Keeps the heaviest eight, in order.
void add_influence(Influences& influences, std::uint16_t bone, float weight) {
    bool placed = false;
    for (std::size_t i = 0; i < influences.bones.size(); ++i) {
        placed = placed || weight > influences.weights[i];
        if (!placed) continue;
        std::swap(bone, influences.bones[i]);
        std::swap(weight, influences.weights[i]);
    }
}

// A skin puts vertices where its joints say, whatever the transform of the mesh's own node. Vertices with no weight
// follow that node.
Result<> read_influences(const ModelImport& import, const aiMesh& source, std::uint32_t own_joint, BoneTable& bones,
                         std::vector<Influences>& all) {
    all.resize(source.mNumVertices);
    for (const aiBone* bone : items(source.mBones, source.mNumBones)) {
        const auto joint = import.joints_by_name.find(bone->mName.C_Str());
        if (joint == import.joints_by_name.end()) return fail("bone '", bone->mName.C_Str(), "' is not in the scene");
        const std::uint16_t index = bones.find_or_add({joint->second, to_glm(bone->mOffsetMatrix)});
        for (const aiVertexWeight& weight : items(bone->mWeights, bone->mNumWeights)) {
            if (weight.mVertexId >= all.size())
                return fail("a bone moves vertex ", weight.mVertexId, " of ", all.size());
            add_influence(all[weight.mVertexId], index, weight.mWeight);
        }
    }
    for (Influences& influences : all) {
        if (influences.weights[0] == 0) add_influence(influences, bones.find_or_add({own_joint}), 1);
        const float sum = std::reduce(influences.weights.begin(), influences.weights.end());
        for (float& weight : influences.weights) weight /= sum;
    }
    return {};
}

void flip_triangle(std::vector<std::uint32_t>& indices, std::size_t first) {
    std::swap(indices[first + 1], indices[first + 2]);
}

void bake(const glm::mat4& character_from_mesh, Mesh& piece) {
    const glm::mat3 linear(character_from_mesh);
    const bool mirrored = glm::determinant(linear) < 0;
    const glm::mat3 normals = mirrored ? -cofactor(linear) : cofactor(linear);
    for (BlendShape& shape : piece.shapes) {
        for (ShapeOffset& offset : shape.offsets) {
            const float stretch = glm::length(normals * piece.vertices[offset.vertex].normal);
            offset.position = linear * offset.position;
            offset.normal = stretch > 0 ? normals * offset.normal / stretch : glm::vec3(0);
        }
    }
    for (Vertex& vertex : piece.vertices) vertex = transform_vertex(character_from_mesh, vertex);
    for (std::size_t i = 0; mirrored && i < piece.indices.size(); i += 3) flip_triangle(piece.indices, i);
}

/// Triangles that their bones mirror at rest are wound the other way, so that they face outward once deformed.
void rewind_mirrored(Model& model) {
    std::vector<glm::mat4> bones;
    compute_bones(model.skeleton, rest_pose(model), bones);
    Mesh& mesh = model.mesh;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const glm::mat3 heaviest(bones[mesh.influences[mesh.indices[i]].bones[0]]);
        if (glm::determinant(heaviest) < 0) flip_triangle(mesh.indices, i);
    }
}

/// The shapes of so many `files` are the piece's first and the mesh's last.
void append(const Mesh& piece, std::uint32_t material, std::uint32_t first_shape, std::size_t files, Mesh& mesh) {
    const auto first_vertex = static_cast<std::uint32_t>(mesh.vertices.size());
    if (mesh.parts.empty() || mesh.parts.back().material != material) {
        mesh.parts.push_back({static_cast<std::uint32_t>(mesh.indices.size()), 0, material});
    }
    mesh.parts.back().index_count += static_cast<std::uint32_t>(piece.indices.size());
    mesh.vertices.insert(mesh.vertices.end(), piece.vertices.begin(), piece.vertices.end());
    mesh.influences.insert(mesh.influences.end(), piece.influences.begin(), piece.influences.end());
    mesh.joined.insert(mesh.joined.end(), piece.joined.begin(), piece.joined.end());
    for (const std::uint32_t index : piece.indices) mesh.indices.push_back(first_vertex + index);
    for (std::size_t shape = 0; shape < piece.shapes.size(); ++shape) {
        for (ShapeOffset offset : piece.shapes[shape].offsets) {
            offset.vertex += first_vertex;
            mesh.shapes[(shape < files ? mesh.shapes.size() : first_shape) + shape - files].offsets.push_back(offset);
        }
    }
}

/// Without a table of bones, the node's transform is baked in.
Result<> add_mesh(ModelImport& import, const aiMesh& source, std::uint32_t joint, BoneTable* bones) {
    Mesh piece;
    KERATIN_TRY(read_triangles(source, piece.indices));
    if (piece.indices.empty() || !source.HasPositions()) return {};
    for (unsigned i = 0; i < source.mNumVertices; ++i) piece.vertices.push_back(read_vertex(source, i));
    const MeshNotes& notes = import.notes[&source];
    // Assimp leaves out what it cannot cut up, and then the polygons are not known.
    piece.joined =
        3 * notes.joined.size() == piece.indices.size() ? notes.joined : std::vector<bool>(piece.indices.size() / 3);
    KERATIN_TRY(read_shapes(source, notes, piece));
    if (bones) {
        KERATIN_TRY(read_influences(import, source, joint, *bones, piece.influences));
    } else {
        bake(import.nodes[joint].character_from_node, piece);
    }
    append(piece, source.mMaterialIndex, import.nodes[joint].first_shape, notes.shapes.size(), import.model.mesh);
    return {};
}

}  // namespace

Result<> import_meshes(ModelImport& import) {
    Model& model = import.model;
    const bool rigged = is_rigged(import);
    BoneTable bones(model.skeleton.bones);
    for (const std::filesystem::path& file : import.options.shapes) model.mesh.shapes.push_back({file.stem().string()});
    for (std::uint32_t joint = 0; joint < import.nodes.size(); ++joint) {
        if (rigged && import.nodes[joint].sheared) {
            import.warn(text("node '", model.skeleton.joints[joint].name, "' loses its shear"));
        }
        for (const aiMesh* source : import.nodes[joint].meshes) {
            const Result<> added = add_mesh(import, *source, joint, rigged ? &bones : nullptr);
            if (!added) return fail("mesh '", source->mName.C_Str(), "': ", added.error().message);
        }
    }
    if (model.mesh.indices.empty()) return fail("has no triangles");

    if (std::count(model.mesh.joined.begin(), model.mesh.joined.end(), true) == 0) model.mesh.joined.clear();
    generate_normals(model.mesh);
    weld(model.mesh);
    generate_tangents(model.mesh);
    if (rigged) rewind_mirrored(model);
    return {};
}

}  // namespace keratin
