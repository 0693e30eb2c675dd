// Rigs the mermaid and animates her stroke: a wave that grows as it runs from her chest to her fluke.
#include "body.h"
#include "mermaid.h"
#include "studio/head.h"
#include "studio/rig.h"

namespace keratin::samples {
namespace {

constexpr float stroke_seconds = 4.0f;
constexpr float wavelength = 190.0f;

constexpr SurfaceMaterial skin{.color = {0.5f, 0.35f, 0.27f}, .roughness = 0.5f};
constexpr SurfaceMaterial scales{.color = {0.03f, 0.3f, 0.32f}, .roughness = 0.36f, .metallic = 0.35f};
constexpr SurfaceMaterial pearl{.color = {0.8f, 0.74f, 0.66f}, .roughness = 0.25f};
constexpr SurfaceMaterial web{.color = {0.07f, 0.45f, 0.48f}, .roughness = 0.7f};

struct Vertebra {
    const char* name;
    float level;
    float degrees;  // How far it swings in the water, not from its parent.
};

// These are the first joints.
constexpr std::array<Vertebra, 8> spine{{
    {"chest", -30.0f, 3.0f},
    {"waist", -48.0f, 4.0f},
    {"hips", -68.0f, 6.5f},
    {"tail1", -88.0f, 9.0f},
    {"tail2", -108.0f, 12.0f},
    {"tail3", -128.0f, 16.0f},
    {"tail4", -146.0f, 21.0f},
    {"fluke", -162.0f, 25.0f},
}};
constexpr std::uint16_t chest_joint = 0;
constexpr std::uint16_t head_joint = spine.size();

// Her forearm is the next joint.
std::uint16_t arm_joint(const Arm& arm) {
    return arm.side > 0.0f ? head_joint + 1 : head_joint + 3;
}

Skeleton make_skeleton() {
    Skeleton skeleton;
    std::int32_t parent = no_parent;
    for (const Vertebra& vertebra : spine) {
        add_joint(skeleton, vertebra.name, parent++, swimming({0.0f, vertebra.level, spine_depth}));
    }
    add_joint(skeleton, "head", chest_joint, {0.0f, -7.0f, -2.5f});
    for (const Arm& arm : arms) {
        const std::string side = arm.side > 0.0f ? "left_" : "right_";
        add_joint(skeleton, side + "arm", chest_joint, arm.shoulder);
        add_joint(skeleton, side + "forearm", arm_joint(arm), arm.elbow);
    }
    return skeleton;
}

Influences along_spine(vec3 upright) {
    std::uint16_t joint = 1;
    while (joint + 1u < spine.size() && upright.y < spine[joint].level - 10.0f) ++joint;
    const float below = smoothstep(10.0f, -10.0f, upright.y - spine[joint].level);
    return {.bones = {static_cast<std::uint16_t>(joint - 1), joint}, .weights = {1.0f - below, below}};
}

Influences on_skin(vec3 p) {
    const Arm& arm = arms[p.x > 0.0f ? 0 : 1];
    const vec3 upper = normalize(arm.elbow - arm.shoulder);
    const float from_arm = std::min(limb(p, arm.shoulder, 0.0f, arm.elbow, 0.0f),
                                    limb(p, arm.elbow, 0.0f, mix(arm.elbow, arm.wrist, 2.0f), 0.0f));
    const bool past_chest = std::abs(p.x) > 19.0f;
    const float to_arm =
        smoothstep(-2.0f, 7.0f, dot(p - arm.shoulder, upper)) * (past_chest ? 1.0f : smoothstep(6.5f, 4.0f, from_arm));
    const float to_forearm = to_arm * smoothstep(-3.0f, 3.0f, dot(p - arm.elbow, normalize(arm.wrist - arm.shoulder)));
    const float to_head = (1.0f - to_arm) * smoothstep(6.0f, 0.3f, head(p)) * smoothstep(-16.0f, -12.0f, p.y);
    return {.bones = {chest_joint, head_joint, arm_joint(arm), static_cast<std::uint16_t>(arm_joint(arm) + 1)},
            .weights = {std::max(1.0f - to_head - to_arm, 0.0f), to_head, to_arm - to_forearm, to_forearm}};
}

// The stroke as it reaches a place so far down her body, -1 to 1.
float stroke(float seconds, float behind) {
    return std::sin(glm::two_pi<float>() * (seconds / stroke_seconds - behind / wavelength));
}

float swing(std::size_t joint, float seconds) {
    return spine[joint].degrees * stroke(seconds, spine[0].level - spine[joint].level);
}

glm::quat turn(vec3 degrees) {
    return {glm::radians(degrees)};
}

// Two strokes, in which she looks from her right to ahead and back.
Clip make_clip(const Skeleton& skeleton) {
    Clip clip{.name = "swim", .duration = 2.0f * stroke_seconds};
    add_moves(clip, skeleton, chest_joint,
              [](float t) { return vec3(0.0f, 3.0f * stroke(t, -40.0f), 2.0f * stroke(t, 0.0f)); });
    for (std::uint32_t joint = 0; joint < spine.size(); ++joint) {
        add_turns(clip, joint, [joint](float t) {
            return turn({swing(joint, t) - (joint > 0 ? swing(joint - 1, t) : 0.0f), 0.0f, 0.0f});
        });
    }
    add_turns(clip, head_joint, [](float t) {
        const float look = 1.0f - square(stroke(0.25f * t, 0.0f));
        return turn({-5.0f * stroke(t, 0.0f), -5.0f - 11.0f * look, 3.0f * look});
    });
    for (const Arm& arm : arms) {
        add_turns(clip, arm_joint(arm),
                  [&](float t) { return turn(vec3(6.0f, 5.0f * arm.side, 0.0f) * stroke(t, 30.0f)); });
        add_turns(clip, arm_joint(arm) + 1u, [](float t) { return turn({9.0f * stroke(t, 65.0f), 0.0f, 0.0f}); });
    }
    return clip;
}

Surface posed(Surface upright) {
    return warped(bound(std::move(upright), along_spine), swimming);
}

float finest_skin_edge(vec3 p) {
    return p.y > -12.0f ? finest_edge(p) : 1.2f;
}

}  // namespace

Model make_mermaid() {
    Surface body = trace_surface(bare_skin, {-40.0f, -46.0f, -55.0f}, {30.0f, 13.0f, 36.0f}, 1.05f);
    refine(body, bare_skin, finest_skin_edge);
    Surface jewellery = posed(make_pearls());
    for (const Arm& arm : arms) {
        append(body, make_hand(arm));
        append(jewellery, bound(make_bracelet(arm), on_skin));
    }

    Model model{.skeleton = make_skeleton()};
    model.clips = {make_clip(model.skeleton)};
    add_part(model, bound(body, on_skin), skin);
    add_part(model, posed(make_scales()), scales);
    add_part(model, jewellery, pearl);
    add_part(model, posed(make_fluke()), web);
    add_part(model, posed(make_fins()), web);
    add_part(model, bound(make_eyeballs(), on_skin), {});
    return model;
}

}  // namespace keratin::samples
