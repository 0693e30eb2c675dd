// Joints, parts and keys.
#include "rig.h"

#include <glm/gtc/matrix_transform.hpp>

namespace keratin::samples {
namespace {

constexpr float keys_per_second = 30.0f;

void add_track(Clip& clip, Track track, const std::function<glm::vec4(float)>& value_at) {
    const auto keys = static_cast<std::size_t>(clip.duration * keys_per_second) + 1;
    for (std::size_t key = 0; key < keys; ++key) {
        track.times.push_back(clip.duration * share(key, keys));
        track.values.push_back(value_at(track.times.back()));
    }
    clip.tracks.push_back(std::move(track));
}

}  // namespace

void add_joint(Skeleton& skeleton, std::string name, std::int32_t parent, vec3 pivot) {
    const vec3 place = to_scene(pivot);
    const glm::mat4 parent_from_mesh =
        parent == no_parent ? glm::mat4(1.0f) : skeleton.bones[static_cast<std::size_t>(parent)].joint_from_mesh;
    skeleton.bones.push_back(
        {static_cast<std::uint32_t>(skeleton.joints.size()), glm::translate(glm::mat4(1.0f), -place)});
    skeleton.joints.push_back({std::move(name), parent, {.translation = parent_from_mesh * glm::vec4(place, 1.0f)}});
}

void add_part(Model& model, const Surface& surface, const SurfaceMaterial& material) {
    Mesh& mesh = model.mesh;
    const auto first_vertex = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.parts.push_back({.first_index = static_cast<std::uint32_t>(mesh.indices.size()),
                          .index_count = static_cast<std::uint32_t>(3 * surface.triangles.size()),
                          .material = static_cast<std::uint32_t>(model.materials.size())});
    model.materials.push_back(material);
    for (std::size_t i = 0; i < surface.positions.size(); ++i) {
        const vec2 uv = i < surface.uvs.size() ? surface.uvs[i] : vec2(0.0f);
        mesh.vertices.push_back({to_scene(surface.positions[i]), uv.x, surface.normals[i], uv.y});
        mesh.influences.push_back(surface.influences[i]);
    }
    for (const Triangle& triangle : surface.triangles) {
        for (const std::uint32_t corner : triangle) mesh.indices.push_back(first_vertex + corner);
    }
}

void add_turns(Clip& clip, std::uint32_t joint, const std::function<glm::quat(float)>& turn_at) {
    add_track(clip, {.target = TrackTarget::rotation, .index = joint}, [&](float seconds) {
        const glm::quat turn = turn_at(seconds);
        return glm::vec4(turn.x, turn.y, turn.z, turn.w);
    });
}

void add_scales(Clip& clip, std::uint32_t joint, const std::function<vec3(float)>& scale_at) {
    add_track(clip, {.target = TrackTarget::scale, .index = joint},
              [&](float seconds) { return glm::vec4(scale_at(seconds), 0.0f); });
}

void add_moves(Clip& clip, const Skeleton& skeleton, std::uint32_t joint, const std::function<vec3(float)>& move_at) {
    add_track(clip, {.target = TrackTarget::translation, .index = joint}, [&](float seconds) {
        return glm::vec4(skeleton.joints[joint].rest.translation + move_at(seconds) * metres_per_unit, 0.0f);
    });
}

}  // namespace keratin::samples
