// The beast's masses, its horns and claws, and its bones.
#include "beast.h"

#include "base/errors.h"

namespace keratin::samples {
namespace {

using glm::vec4;

/// A left leg's joints, each with its radius.
struct BeastLeg {
    const char* name;
    const char* parent;
    vec4 girdle, hip, knee, ankle;
    vec3 paw;
};
constexpr std::array<BeastLeg, 2> beast_legs{{
    {"arm", "chest", {13, 100, 26, 12}, {22, 80, 33, 16}, {26, 47, 19, 11}, {25, 14, 31, 7.6f}, {25, 5.8f, 35}},
    {"leg", "pelvis", {8, 84, -44, 13}, {16, 74, -47, 17}, {21, 45, -29, 10.5f}, {21, 15, -53, 6.4f}, {21, 5.6f, -46}},
}};
constexpr std::array<vec4, 8> beast_tail{{{0, 84, -60, 7},
                                          {0, 82, -71, 4.6f},
                                          {0, 76, -81, 3.8f},
                                          {0, 69, -89, 3.5f},
                                          {0, 64, -98, 3.4f},
                                          {0, 63, -108, 3.6f},
                                          {0, 66, -117, 4.4f},
                                          {0, 72, -124, 3.6f}}};

float mass_between(vec3 p, vec4 from, vec4 to) {
    return limb(p, from, from.w, to, to.w);
}

/// Its root, its middle and its tip, for toes -1 to 1.
std::array<vec3, 3> toe_of(const BeastLeg& leg, int toe) {
    const auto spread = static_cast<float>(toe);
    const float back = 2.2f * std::abs(spread);
    return {leg.paw + vec3(4.5f * spread, 0, 3 - back), leg.paw + vec3(6.6f * spread, -0.8f, 9 - back),
            leg.paw + vec3(7.6f * spread, -1.8f, 13 - back)};
}

float beast_leg(vec3 p, const BeastLeg& leg) {
    float paw = ellipsoid(p, leg.paw, {9.6f, 6.2f, 10.5f});
    for (int toe = -1; toe <= 1; ++toe)
        paw = blend(paw, limb(p, toe_of(leg, toe)[1], 4.2f, toe_of(leg, toe)[2], 3.5f), 1.5f);
    const float lower = blend(mass_between(p, leg.knee, leg.ankle), paw, 8);
    return blend(mass_between(p, leg.hip, leg.knee), lower, 3);
}

float beast_head(vec3 p) {
    const float skull =
        blend(ellipsoid(p, {0, 92, 76}, {16.5f, 15.5f, 19}), ellipsoid(p, {11, 84, 79}, {8, 8.5f, 11}), 5);
    const float muzzle =
        blend(limb(p, {0, 88, 88}, 8, {0, 85, 103}, 6), ellipsoid(p, {4.6f, 81.6f, 100.5f}, {5.8f, 5, 8}), 3);
    const float jaw = limb(p, {0, 77, 82}, 9.5f, {0, 72.4f, 101}, 5.4f);
    const float brow = limb(p, {4.8f, 95.4f, 94}, 2.5f, {12.5f, 99.2f, 87.5f}, 3.2f);
    const float ear = trim(limb(p, {15, 95, 68}, 3.6f, {27, 97, 63}, 2.4f), ellipsoid(p, {21, 96, 66}, {12, 7, 5}), 1);
    return blend(blend(blend(blend(skull, muzzle, 6), brow, 4), jaw, 1.5f), ear, 2.5f);
}

float beast_body(vec3 p) {
    p.x = std::abs(p.x);
    const float barrel = blend(ellipsoid(p, {0, 82, 22}, {26, 31, 33}), ellipsoid(p, {0, 78, -14}, {21, 21, 36}), 12);
    const float back = blend(ellipsoid(p, {0, 106, 22}, {16, 17, 28}), ellipsoid(p, {0, 78, -46}, {20, 19, 21}), 20);
    float body = blend(blend(barrel, back, 12), limb(p, {0, 92, 42}, 24, {0, 90, 66}, 17), 10);
    for (const BeastLeg& leg : beast_legs) body = blend(body, beast_leg(p, leg), 8);
    float tail = 1e9f;
    for (std::size_t i = 1; i < beast_tail.size(); ++i)
        tail = std::min(tail, mass_between(p, beast_tail[i - 1], beast_tail[i]));
    return blend(blend(body, tail, 5), beast_head(p), 5);
}

float beast_nose_mass(vec3 p) {
    p = vec3(std::abs(p.x), p.y, p.z) - beast_nose;
    const float pad = blend(ellipsoid(p, {0, 0.6f, -1}, {5.8f, 3, 4.2f}), ellipsoid(p, {0, -2, 0}, {2.4f, 3, 2.8f}), 3);
    return trim(pad, -ellipsoid(p, {3, -0.5f, 2.6f}, {1.7f, 1.1f, 2}), 0.8f);
}

void add_beast_side(Puppet& puppet, float side, const char* suffix) {
    const auto at = [&](vec3 left) { return on_side(side, left); };
    puppet.add(text("ear", suffix), "head", at({16, 95, 68}), at({21, 96, 66}), 3.6f, 3);
    puppet.add(text("ear_tip", suffix), text("ear", suffix), at({21, 96, 66}), at({27, 97, 63}), 3, 2.4f);
    for (const BeastLeg& leg : beast_legs) {
        const auto name = [&](const auto&... part) { return text(leg.name, part..., suffix); };
        puppet.add(name("_girdle"), leg.parent, at(leg.girdle), at(leg.hip), leg.girdle.w, leg.hip.w - 2);
        puppet.add(name("_upper"), name("_girdle"), at(leg.hip), at(leg.knee), leg.hip.w, leg.knee.w);
        puppet.add(name("_lower"), name("_upper"), at(leg.knee), at(leg.ankle), leg.knee.w, leg.ankle.w);
        puppet.add(name("_paw"), name("_lower"), at(leg.ankle), at(leg.paw), leg.ankle.w, 9);
        for (int toe = -1; toe <= 1; ++toe) {
            const auto [root, middle, tip] = toe_of(leg, toe);
            puppet.add(name("_toe", toe + 2), name("_paw"), at(root), at(middle), 4.2f, 4.2f);
            puppet.add(name("_claw", toe + 2), name("_toe", toe + 2), at(middle), at(tip), 4.2f, 3.6f);
        }
    }
}

Puppet beast_puppet() {
    Puppet puppet;
    puppet.add("root", "", {});
    puppet.add("pelvis", "root", {0, 79, -46}, {0, 79, -32}, 20, 20);
    puppet.add("spine1", "pelvis", {0, 79, -32}, {0, 79, -14}, 20, 21);
    puppet.add("spine2", "spine1", {0, 79, -14}, {0, 81, 2}, 21, 25);
    puppet.add("spine3", "spine2", {0, 81, 2}, {0, 86, 18}, 25, 30);
    puppet.add("chest", "spine3", {0, 86, 18}, {0, 88, 32}, 32, 29);
    puppet.add("neck1", "chest", {0, 92, 42}, {0, 91, 54}, 24, 20);
    puppet.add("neck2", "neck1", {0, 91, 54}, {0, 90, 64}, 20, 17);
    puppet.add("head", "neck2", {0, 91, 70}, {0, 87, 102}, 21, 9);
    puppet.add("jaw", "head", {0, 78, 80}, {0, 71, 101}, 9, 6);
    for (std::size_t i = 1; i < beast_tail.size(); ++i) {
        puppet.add(text("tail", i), i == 1 ? "pelvis" : text("tail", i - 1), beast_tail[i - 1], beast_tail[i],
                   beast_tail[i - 1].w, beast_tail[i].w);
    }
    add_beast_side(puppet, 1, ".L");
    add_beast_side(puppet, -1, ".R");
    return puppet;
}

Surface beast_horns_and_claws(const Puppet& puppet) {
    Surface all = puppet.fixed_to("head", paired(make_tube({{8, 101, 78, 6.2f},
                                                            {19, 108, 75, 5.6f},
                                                            {31, 108, 77, 4.7f},
                                                            {39, 112, 86, 3.5f},
                                                            {38, 122, 96, 2},
                                                            {32, 132, 100, 0.1f}},
                                                           12, 24)));
    append(all, puppet.fixed_to(
                    "jaw",
                    paired(make_tube(
                        {{4, 72, 100, 2.1f}, {8, 77, 104.5f, 1.8f}, {10.6f, 83, 105.5f, 1.2f}, {11, 89, 103.5f, 0.1f}},
                        8, 9))));
    for (const BeastLeg& leg : beast_legs) {
        for (int i = 0; i < 6; ++i) {
            const float side = i < 3 ? 1.0f : -1.0f;
            const vec3 tip = on_side(side, toe_of(leg, i % 3 - 1)[2]);
            const Surface claw = make_tube(
                {{tip + vec3(0, 1, 0), 2.2f}, {tip + vec3(0, 0.4f, 5), 1.6f}, {tip + vec3(0, -3.4f, 9), 0.1f}}, 6, 6);
            append(all, puppet.fixed_to(text(leg.name, "_claw", i % 3 + 1, i < 3 ? ".L" : ".R"), claw));
        }
    }
    return all;
}

}  // namespace

vec3 beast_eye() {
    return project(beast_body, {9.4f, 93.6f, 92.5f}, -0.45f * beast_eye_radius);
}

Model make_beast() {
    Puppet puppet = beast_puppet();
    Surface skin = trace_surface(beast_body, {-45, -6, -135}, {45, 132, 118}, 3.15f);
    refine(skin, beast_body, [](vec3 p) { return p.z > 82 ? 2.4f : 100.0f; });

    // Lids that slant down to the nose give it its scowl.
    const Surface lids = paired(make_eye(beast_eye(), 1.1f * beast_eye_radius, {-0.45f, 1, -0.12f}, 1.38f, 6));

    Model model{.skeleton = puppet.skeleton()};
    add_part(model, puppet.skinned(skin, 2.2f), {.color = {0.035f, 0.02f, 0.013f}, .roughness = 1});
    add_part(model, beast_horns_and_claws(puppet), {.color = vec3(1), .roughness = 0.45f});
    add_part(model, puppet.fixed_to("head", paired(make_eye(beast_eye(), beast_eye_radius, {0.55f, 0, 1}, 1.8f, 9))),
             {.color = vec3(1), .roughness = 0.2f});
    add_part(model, puppet.fixed_to("head", trace_surface(beast_nose_mass, beast_nose - 8.0f, beast_nose + 8.0f, 0.9f)),
             {.color = {0.016f, 0.012f, 0.012f}, .roughness = 0.38f});
    add_part(model, puppet.fixed_to("head", lids), {.color = {0.02f, 0.012f, 0.009f}, .roughness = 0.8f});
    model.clips.push_back(puppet.perform("walk", beast_stride_seconds, pose_beast_walk));
    return model;
}

}  // namespace keratin::samples
