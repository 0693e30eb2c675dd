// The pet's masses, its face and its bones.
#include "pet.h"

#include "base/errors.h"

namespace keratin::samples {
namespace {

constexpr std::array<glm::vec4, 5> pet_tail{
    {{0, 6, -6.5f, 2.2f}, {-2, 6, -11, 1.8f}, {-6, 8.5f, -14, 2.2f}, {-10, 13, -14, 2.4f}, {-12, 18, -12.5f, 1.5f}}};
constexpr vec3 pet_shoulder{6.4f, 15.2f, 3};
constexpr vec3 pet_elbow{7.2f, 11.6f, 6.6f};
constexpr vec3 pet_paw{3.9f, 12.4f, 10.6f};

float pet_ear(vec3 p) {
    const vec3 q = in_pet_ear(p);
    const float half = 0.5f * distance(pet_ear_root, pet_ear_tip);
    const vec3 leaf(q.y * (0.8f + 0.7f * square(std::max(q.x, 0.0f))), (2 * q.x - 1) * half, q.z - 0.09f * square(q.y));
    // A plate with a round rim, which the mesh can follow.
    const float outline = ellipsoid({leaf.x, leaf.y, 0}, {0, -1, 0}, {3.3f, half, 3.3f});
    return length(vec2(std::max(outline, 0.0f), leaf.z)) - 1.05f;
}

float pet_body(vec3 p) {
    float tail = 1e9f;
    for (std::size_t i = 1; i < pet_tail.size(); ++i)
        tail = std::min(tail, limb(p, pet_tail[i - 1], pet_tail[i - 1].w, pet_tail[i], pet_tail[i].w));
    p.x = std::abs(p.x);
    const float skull = blend(ellipsoid(p, {0, 25.5f, 1.5f}, {10.4f, 8.8f, 9}),
                              ellipsoid(p, {5.6f, 21.6f, 3.8f}, {5.6f, 4.2f, 5.2f}), 3);
    const float muzzle = ellipsoid(p, {0, 21.5f, 9.2f}, {3.3f, 2.4f, 2.9f});
    const float head = blend(blend(skull, muzzle, 2.5f), pet_ear(p), 1.5f);
    const float trunk =
        blend(ellipsoid(p, {0, 8.6f, 0}, {8, 7.6f, 7.6f}), ellipsoid(p, {0, 14, 0.6f}, {6.4f, 6, 5.8f}), 3);
    const float arm = std::min(limb(p, pet_shoulder, 2.2f, pet_elbow, 1.8f), limb(p, pet_elbow, 1.8f, pet_paw, 1.9f));
    const float leg = blend(ellipsoid(p, {5.8f, 5.8f, 0.8f}, {3.8f, 4.6f, 4.8f}),
                            limb(p, {6, 1.7f, 2}, 1.7f, {7.2f, 2.1f, 8.2f}, 2.2f), 1.5f);
    return blend(blend(blend(blend(trunk, leg, 1.5f), arm, 1), tail, 1.5f), head, 2);
}

float pet_nose_mass(vec3 p) {
    return blend(ellipsoid(p, pet_nose + vec3(0, 0.2f, 0), {1.2f, 0.6f, 0.8f}),
                 ellipsoid(p, pet_nose - vec3(0, 0.3f, -0.1f), vec3(0.5f)), 1);
}

Surface pet_smile() {
    std::vector<glm::vec4> path;
    for (const vec3 point : {vec3(0, 22.6f, 0.12f),
                             {0.1f, 21.5f, 0.14f},
                             {0.9f, 20.95f, 0.15f},
                             {1.9f, 21.1f, 0.14f},
                             {2.7f, 21.8f, 0.06f}})
        path.emplace_back(emerge(pet_body, {point.x, point.y, 5}, {point.x, point.y, 15}) + vec3(0, 0, 0.3f), point.z);
    return paired(make_tube(path, 6, 16));
}

Puppet pet_puppet() {
    Puppet puppet;
    puppet.add("root", "", {});
    puppet.add("hips", "root", {0, 7, 0}, {0, 9, 0}, 7.6f, 7.6f);
    puppet.add("chest", "hips", {0, 12.5f, 0}, {0, 15, 0.6f}, 6.6f, 6);
    puppet.add("head", "chest", {0, 19, 1}, {0, 25.5f, 2.5f}, 3, 11.5f);
    for (std::size_t i = 1; i < pet_tail.size(); ++i)
        puppet.add(text("tail", i), i == 1 ? "hips" : text("tail", i - 1), pet_tail[i - 1], pet_tail[i],
                   pet_tail[i - 1].w, pet_tail[i].w);
    for (const auto& [suffix, side] : {std::pair{".L", 1.0f}, {".R", -1.0f}}) {
        const auto add = [&, own = suffix, sign = side](const char* name, const std::string& parent, vec3 from, vec3 to,
                                                        float radius) {
            puppet.add(text(name, own), parent, on_side(sign, from), on_side(sign, to), radius, radius);
        };
        const auto on_ear = [](float along) { return mix(pet_ear_root, pet_ear_tip, along); };
        add("ear", "head", on_ear(0.2f), on_ear(0.5f), 2);
        add("ear_tip", text("ear", suffix), on_ear(0.55f), on_ear(1), 2);
        add("lid", "head", pet_eye, {}, 0);
        add("lower_lid", "head", pet_eye, {}, 0);
        add("arm", "chest", pet_shoulder, pet_elbow, 2);
        add("paw", text("arm", suffix), pet_elbow, pet_paw, 2);
        add("thigh", "hips", {5.8f, 7, 0.8f}, {6, 4.5f, 1}, 4);
        add("foot", text("thigh", suffix), {6, 1.9f, 2}, {7.2f, 2.1f, 8.2f}, 2.2f);
    }
    return puppet;
}

}  // namespace

vec3 in_pet_ear(vec3 p) {
    const vec3 axis = pet_ear_tip - pet_ear_root;
    const vec3 across = normalize(cross(axis, vec3(0.25f, 0, 1)));
    return {dot(p - pet_ear_root, axis) / dot(axis, axis), dot(p - pet_ear_root, across),
            dot(p - pet_ear_root, normalize(cross(across, axis)))};
}

Model make_pet() {
    Puppet puppet = pet_puppet();
    Surface skin = trace_surface(pet_body, {-24, -2, -20}, {24, 48, 16}, 0.95f);
    refine(skin, pet_body, [](vec3 p) { return p.z > 7 && p.y > 19 ? 0.8f : 100.0f; });

    Surface lids;
    Surface lashes;
    for (const auto& [joint, side] : {std::pair{"lid.L", 1.0f}, {"lid.R", -1.0f}}) {
        const vec3 centre = on_side(side, pet_eye);
        const vec3 up(0.12f * side, 0.62f, -0.78f);
        append(lids, puppet.fixed_to(joint, make_eye(centre, 1.04f * pet_eye_radius, up, 1.5f, 10)));
        append(lids, puppet.fixed_to(text("lower_", joint),
                                     make_eye(centre, 1.015f * pet_eye_radius, {0, -0.45f, -0.89f}, 1.57f, 10)));
        append(lashes, puppet.fixed_to(joint, make_eye(centre, 1.03f * pet_eye_radius, up, 1.6f, 10)));
    }
    append(lashes, puppet.fixed_to("head", pet_smile()));

    Model model{.skeleton = puppet.skeleton()};
    add_part(model, puppet.skinned(skin, 0.7f), {.color = {0.42f, 0.24f, 0.14f}, .roughness = 1});
    add_part(model, puppet.fixed_to("head", paired(make_eye(pet_eye, pet_eye_radius, {0.2f, 0.04f, 1}, 2, 20))),
             {.color = vec3(1), .roughness = 0.16f});
    add_part(model, puppet.fixed_to("head", trace_surface(pet_nose_mass, pet_nose - 2.0f, pet_nose + 2.0f, 0.25f)),
             {.color = {0.25f, 0.055f, 0.05f}, .roughness = 0.35f});
    add_part(model, lids, {.color = {0.7f, 0.5f, 0.34f}, .roughness = 0.9f});
    add_part(model, lashes, {.color = {0.025f, 0.01f, 0.007f}, .roughness = 0.7f});
    model.clips.push_back(puppet.perform("play", pet_play_seconds, pose_pet_play));
    return model;
}

}  // namespace keratin::samples
