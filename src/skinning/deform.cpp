// Blend shapes and skinning on the CPU.
#include <keratin/skinning.h>

#include "skinning/algebra.h"
#include "skinning/dual_quaternion.h"
#include "skinning/refinement.h"

namespace keratin {
namespace {

/// Splits bones as they are asked for and remembers the latest, so that skinning needs no heap.
class SplitBones {
public:
    explicit SplitBones(std::span<const glm::mat4> bones) : bones_(bones) { held_.fill(-1); }

    const DualQuaternionBone& operator[](std::uint16_t bone) {
        const std::size_t slot = bone % slots;
        if (held_[slot] != bone) {
            held_[slot] = bone;
            split_[slot] = split_bone(bones_[bone]);
        }
        return split_[slot];
    }

private:
    static constexpr std::size_t slots = 256;
    std::span<const glm::mat4> bones_;
    std::array<std::int32_t, slots> held_;
    std::array<DualQuaternionBone, slots> split_;
};

glm::mat4 blend_matrices(const Influences& influences, std::span<const glm::mat4> bones) {
    glm::mat4 blended(0.0f);
    for (std::size_t i = 0; i < influences.bones.size(); ++i) {
        if (influences.weights[i] > 0) blended += bones[influences.bones[i]] * influences.weights[i];
    }
    return blended;
}

glm::mat4 blend_dual_quaternions(const Influences& influences, SplitBones& bones) {
    const glm::vec4 heaviest = bones[influences.bones[0]].real;
    glm::vec4 real(0.0f);
    glm::vec4 dual(0.0f);
    glm::mat3 stretch(0.0f);
    for (std::size_t i = 0; i < influences.bones.size(); ++i) {
        const float weight = influences.weights[i];
        if (weight <= 0) continue;
        const DualQuaternionBone& bone = bones[influences.bones[i]];
        // A quaternion and its negative are one rotation; the one nearer the heaviest bone takes the short way.
        const float aligned = glm::dot(bone.real, heaviest) < 0 ? -weight : weight;
        real += bone.real * aligned;
        dual += bone.dual * aligned;
        for (int column = 0; column < 3; ++column) stretch[column] += glm::vec3(bone.stretch[column]) * weight;
    }
    const float length = glm::length(real);
    const glm::quat rotation = to_quaternion(real / length);
    const glm::quat half_translation = to_quaternion(dual / length) * glm::conjugate(rotation);
    glm::mat4 blended(glm::mat3_cast(rotation) * stretch);
    blended[3] = {2.0f * glm::vec3(to_vector(half_translation)), 1};
    return blended;
}

void add_shapes(const Mesh& mesh, std::span<const float> weights, std::span<Vertex> vertices) {
    assert(weights.size() == mesh.shapes.size());
    for (std::size_t shape = 0; shape < weights.size(); ++shape) {
        if (weights[shape] == 0) continue;
        for (const ShapeOffset& offset : mesh.shapes[shape].offsets) {
            vertices[offset.vertex].position += offset.position * weights[shape];
            vertices[offset.vertex].normal += offset.normal * weights[shape];
        }
    }
}

/// `deformed` holds the mesh's vertices.
void pose_in_place(const Mesh& mesh, const Deformation& deformation, std::span<Vertex> deformed) {
    add_shapes(mesh, deformation.shape_weights, deformed);
    if (mesh.influences.empty()) {
        for (Vertex& vertex : deformed) vertex.normal = normalize_or(vertex.normal, vertex.normal);
        return;
    }
    SplitBones split_bones(deformation.bones);
    for (std::size_t i = 0; i < deformed.size(); ++i) {
        const glm::mat4 character_from_mesh = deformation.method == SkinningMethod::linear
                                                  ? blend_matrices(mesh.influences[i], deformation.bones)
                                                  : blend_dual_quaternions(mesh.influences[i], split_bones);
        deformed[i] = transform_vertex(character_from_mesh, deformed[i]);
    }
}

}  // namespace

void deform(const Mesh& mesh, const Deformation& deformation, std::vector<Vertex>& deformed) {
    deformed = mesh.vertices;
    if (!mesh.refinement) return pose_in_place(mesh, deformation, deformed);
    // The cage and the points lie behind the vertices for a while, in memory that the vector keeps.
    const detail::Refinement& refinement = *mesh.refinement;
    const Mesh& cage = refinement.cage;
    deformed.insert(deformed.end(), cage.vertices.begin(), cage.vertices.end());
    deformed.resize(deformed.size() + refinement.point_count());
    const std::span all(deformed);
    const std::span posed = all.subspan(mesh.vertices.size(), cage.vertices.size());
    const std::span points = all.last(refinement.point_count());
    pose_in_place(cage, deformation, posed);
    refinement.place_points(posed, points);
    refinement.place_vertices(points, all.first(mesh.vertices.size()));
    deformed.resize(mesh.vertices.size());
}

std::vector<Vertex> rest_vertices(const Model& model) {
    const Pose pose = rest_pose(model);
    std::vector<glm::mat4> bones;
    compute_bones(model.skeleton, pose, bones);
    std::vector<Vertex> vertices;
    deform(model.mesh, {bones, pose.shape_weights}, vertices);
    return vertices;
}

}  // namespace keratin
