// Wire spectacles.
#include "props.h"
#include "studio/puppet.h"

namespace keratin::samples {
namespace {

// A point of the left lens: how far around it and how far out, each from 0 to 1.
vec3 on_lens(float turn, float outward) {
    const float angle = glm::two_pi<float>() * turn;
    const vec2 place =
        outward * vec2(2.45f * std::sin(angle) * (1.0f + 0.07f * std::cos(angle)), 2.0f * std::cos(angle));
    return vec3(3.35f, -0.3f, 10.0f) + vec3(place, -dot(place, place) / 24.0f - 0.1f * place.x);
}

Surface make_wire_frame() {
    std::vector<glm::vec4> rim;
    rim.reserve(27);
    for (int i = 0; i <= 26; ++i) rim.emplace_back(on_lens(static_cast<float>(i) / 24.0f, 1.0f), 0.1f);
    const vec3 hinge = on_lens(0.2f, 1.0f);
    const vec3 inner = on_lens(0.8f, 1.0f);
    Surface left = make_tube(rim, 8, 79);
    append(left, make_tube({{hinge, 0.1f},
                            {6.7f, hinge.y, 9.1f, 0.11f},
                            {7.25f, hinge.y, 7.6f, 0.1f},
                            {7.7f, hinge.y, 4.0f, 0.09f},
                            {7.75f, hinge.y - 0.1f, 0.0f, 0.12f},
                            {7.5f, hinge.y - 0.9f, -2.2f, 0.14f}},
                           8, 31));
    Surface frame = paired(left);
    append(frame,
           make_tube({{inner, 0.08f}, {0.0f, inner.y + 0.35f, inner.z + 0.2f, 0.08f}, {on_side(-1, inner), 0.08f}}, 8,
                     13));
    return frame;
}

}  // namespace

Model make_spectacles() {
    Model model;
    add_joint(model.skeleton, "spectacles", no_parent, {});
    const auto rigid = [](vec3) { return Influences{{0}, {1.0f}}; };
    add_part(model, bound(make_wire_frame(), rigid),
             {.color = {0.2f, 0.13f, 0.06f}, .roughness = 0.35f, .metallic = 1});
    add_part(model, bound(paired(make_sheet(49, 5, [](vec2 uv) { return on_lens(-uv.x, uv.y); })), rigid), {});
    return model;
}

}  // namespace keratin::samples
