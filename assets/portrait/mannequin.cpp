// Meshes the figure, rigs it and animates it.
#include "figure.h"
#include "portrait.h"
#include "studio/rig.h"

namespace keratin::samples {
namespace {

enum JointIndex : std::uint16_t { chest_joint, neck_joint, head_joint };

constexpr SurfaceMaterial lacquer{.color = {0.015f, 0.014f, 0.016f}, .roughness = 0.3f};

struct Glance {
    float seconds;
    vec3 degrees;  // Nod down, turn to her left, tilt to her right.
};

// The head eases from each to the next. The last is the first, so the clip loops.
constexpr std::array<Glance, 7> glances{{
    {0.0f, {0.0f, 0.0f, 0.0f}},
    {1.2f, {4.0f, 16.0f, -4.0f}},
    {1.8f, {5.0f, 18.0f, -5.0f}},
    {2.4f, {-4.0f, -25.0f, 3.0f}},
    {3.9f, {2.0f, -19.0f, 5.0f}},
    {4.6f, {-2.0f, 6.0f, -2.0f}},
    {6.0f, {0.0f, 0.0f, 0.0f}},
}};

Skeleton make_skeleton() {
    Skeleton skeleton;
    add_joint(skeleton, "chest", no_parent, {0.0f, -32.0f, -3.0f});
    add_joint(skeleton, "neck", chest_joint, {0.0f, -17.0f, -3.4f});
    add_joint(skeleton, "head", neck_joint, {0.0f, -4.5f, -1.2f});
    return skeleton;
}

// The face and all the scalp follow the head alone; the twist spreads down the neck.
Influences influences_at(vec3 p) {
    const float to_head = smoothstep(5.5f, 0.3f, head(p)) * smoothstep(-16.0f, -12.0f, p.y);
    const float to_neck = (1.0f - to_head) * smoothstep(-20.0f, -13.0f, p.y);
    return {.bones = {chest_joint, neck_joint, head_joint}, .weights = {1.0f - to_head - to_neck, to_neck, to_head}};
}

vec3 glance_at(float seconds) {
    vec3 degrees = glances[0].degrees;
    for (std::size_t i = 1; i < glances.size(); ++i) {
        degrees = mix(degrees, glances[i].degrees, smoothstep(glances[i - 1].seconds, glances[i].seconds, seconds));
    }
    return glm::radians(degrees);
}

Clip make_clip() {
    Clip clip{.name = "turn", .duration = glances.back().seconds};
    add_turns(clip, neck_joint, [](float seconds) { return glm::quat(0.4f * glance_at(seconds)); });
    add_turns(clip, head_joint, [](float seconds) { return glm::quat(0.6f * glance_at(seconds)); });
    return clip;
}

}  // namespace

Surface make_bust() {
    Surface surface = trace_surface(bust, {-24.0f, -41.0f, -16.0f}, {24.0f, 13.0f, 14.0f}, 0.95f);
    refine(surface, bust, finest_edge);
    return bound(unwrapped(surface), influences_at);
}

Surface with_closed_eyes(const Surface& bust) {
    Surface closed = bust;
    const Surface moved = warped(bust, blinked);
    for (std::size_t i = 0; i < closed.positions.size(); ++i) {
        if (moved.positions[i] == bust.positions[i]) continue;
        closed.positions[i] = moved.positions[i];
        closed.normals[i] = moved.normals[i];
    }
    return closed;
}

Model make_mannequin(const Surface& bust) {
    Model model{.skeleton = make_skeleton(), .clips = {make_clip()}, .material_names = {"skin", "plinth", "eyes"}};
    add_part(model, bust, {.color = {0.45f, 0.28f, 0.21f}});
    add_part(model, bound(make_plinth(), influences_at), lacquer);
    add_part(model, bound(make_eyeballs(), [](vec3) { return Influences{{head_joint}, {1.0f}}; }), {});
    return model;
}

}  // namespace keratin::samples
