// The doll's body, and its dance.
#include "base/errors.h"
#include "crowd.h"

namespace keratin::samples {
namespace {

constexpr float dance_seconds = 4;
constexpr vec3 doll_shoulder{6, 53, 0};
constexpr vec3 doll_hand{20, 35, 3};

/// Radius and height, from the neck to under the hem.
constexpr std::array<vec2, 9> dress_profile{
    {{2.5f, 60}, {6.5f, 56}, {8, 50}, {7.5f, 42}, {11, 32}, {16, 19}, {19.5f, 9}, {18.5f, 7.2f}, {3, 9}}};

Surface doll_dress() {
    return make_sheet(25, 13, [](vec2 uv) {
        const vec2 point = spline(dress_profile, uv.y * (dress_profile.size() - 1));
        const float radius = point.x * (1 + 0.06f * smoothstep(40.0f, 8.0f, point.y) * wave(6 * uv.x));
        return vec3(radius * wave(uv.x), point.y, radius * wave(uv.x + 0.25f));
    });
}

vec3 on_doll_face(vec2 place, float above) {
    return doll_head + vec3(place, std::sqrt(square(doll_head_radius) - dot(place, place)) + above);
}

Surface doll_face() {
    const vec3 eye = on_doll_face({4.8f, -1.2f}, -0.9f);
    Surface face = make_eye(eye, 1.7f, eye - doll_head, 1.4f, 4);
    std::vector<glm::vec4> smile;
    for (const vec3 point : {vec3(0, -6.6f, 0.3f), {1.3f, -6.3f, 0.3f}, {2.4f, -5.4f, 0.15f}})
        smile.emplace_back(on_doll_face(point, 0), point.z);
    append(face, make_tube(smile, 4, 4));
    return paired(face);
}

/// It skips four times, tossing its head from side to side, and then twirls.
void pose_dance(Puppet& puppet, float seconds) {
    const float loop = seconds / dance_seconds;
    const float twirl = smoothstep(0.55f, 0.95f, loop);
    const float twirling = 4 * twirl * (1 - twirl);
    const float sway = wave(3 * loop) * (1 - twirling);
    puppet["root"].translation = {5 * sway, 5 * square(wave(3 * loop + 0.25f)) * (1 - twirling), 0};
    puppet["root"].rotation = yaw(glm::two_pi<float>() * twirl);
    puppet["hips"].rotation = roll(0.1f * sway);
    puppet["chest"].rotation = roll(-0.2f * sway) * yaw(0.25f * sway);
    puppet["head"].rotation = roll(-0.16f * wave(3 * loop - 0.1f) * (1 - twirling)) * pitch(-0.12f * twirling);
    for (const auto& [suffix, side] : {std::pair{".L", 1.0f}, {".R", -1.0f}})
        puppet[text("arm", suffix)].rotation = roll(side * (0.3f + 0.6f * twirling) + 0.45f * sway) * pitch(-0.3f);
}

}  // namespace

Model make_doll() {
    Puppet puppet;
    puppet.add("root", "", {});
    puppet.add("hips", "root", {0, 40, 0});
    puppet.add("chest", "root", {0, 42, 0});
    puppet.add("head", "chest", {0, 59, 0});
    Surface dress = puppet.fixed_to("chest", doll_dress());
    for (std::size_t i = 0; i < dress.positions.size(); ++i) {
        const float skirt = smoothstep(48.0f, 34.0f, dress.positions[i].y - floor_level);
        dress.influences[i] = {{2, 1}, {1 - skirt, skirt}};
    }
    Surface wood = puppet.fixed_to("head", make_ball(doll_head, doll_head_radius, 14));
    for (const auto& [suffix, side] : {std::pair{".L", 1.0f}, {".R", -1.0f}}) {
        const std::string arm = text("arm", suffix);
        const vec3 shoulder = on_side(side, doll_shoulder);
        const vec3 hand = on_side(side, doll_hand);
        puppet.add(arm, "chest", shoulder);
        append(dress,
               puppet.fixed_to(
                   arm, make_tube({{shoulder, 2.6f}, {mix(shoulder, hand, 0.8f), 3.6f}, {mix(shoulder, hand, 0.9f), 1}},
                                  8, 6)));
        append(wood, puppet.fixed_to(arm, make_ball(hand, 3, 5)));
        append(wood, puppet.fixed_to("root", make_ball({5.5f * side, 4.4f, 2}, 4.4f, 5)));
    }
    Model model{.skeleton = puppet.skeleton(), .material_names = {"dress", "wood", "face"}};
    add_part(model, dress, {.color = {0.5f, 0.06f, 0.05f}, .roughness = 0.7f});
    add_part(model, wood, {.color = {0.62f, 0.4f, 0.26f}, .roughness = 0.5f});
    add_part(model, puppet.fixed_to("head", doll_face()), {.color = vec3(0.012f), .roughness = 0.2f});
    model.clips.push_back(puppet.perform("dance", dance_seconds, pose_dance));
    return model;
}

}  // namespace keratin::samples
