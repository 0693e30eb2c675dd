// Eyebrows and eyelashes, drawn from the front and laid on the face.
#include "head.h"
#include "strands.h"

namespace keratin::samples {
namespace {

constexpr int hairs_per_brow = 320;
constexpr int upper_lashes = 190;
constexpr int lower_lashes = 55;

using Hair = std::array<vec3, 4>;

// The point of the face behind `p`.
vec3 on_face(vec2 p) {
    return emerge(head, {p, 0.0f}, {p, 12.0f});
}

Hair brow_hair(Chance& chance) {
    // From the nose to the temple: the line of the brow, and its half width.
    constexpr std::array<vec3, 5> arch{{{1.4f, 1.5f, 0.22f},
                                        {2.3f, 1.78f, 0.25f},
                                        {3.25f, 1.98f, 0.22f},
                                        {4.15f, 1.98f, 0.17f},
                                        {4.9f, 1.66f, 0.06f}}};
    const float t = 4.0f * std::pow(chance.unit(), 1.15f);
    const float above = chance.between(-1.0f, 1.0f);
    const vec3 line = spline(arch, t);
    const vec2 along = normalize(vec2(spline(arch, t + 0.3f) - line));
    // Hairs stand up near the nose, and elsewhere lean in toward the middle of the brow.
    const float rise = 1.2f * bell(t, 0.0f, 0.6f) - 0.22f * above + chance.spread(0.15f);
    const vec2 heading = normalize(along + vec2(0.0f, rise)) * chance.between(0.35f, 0.55f);

    Hair hair;
    for (std::size_t i = 0; i < hair.size(); ++i) {
        const float s = static_cast<float>(i) / (hair.size() - 1);
        hair[i] = on_face(vec2(line.x, line.y + above * line.z) + heading * s) + vec3(0.0f, 0.0f, 0.08f * std::sqrt(s));
    }
    return hair;
}

Hair lash(Chance& chance, bool is_upper) {
    const float t = chance.between(is_upper ? -0.85f : -0.5f, 0.98f);
    const float up = is_upper ? 1.0f : -1.0f;
    const vec3 root = on_face((is_upper ? upper_lid(t) : lower_lid(t)) + vec2(0.0f, up * chance.between(0.05f, 0.11f)));
    const float reach =
        (is_upper ? 0.85f : 0.36f) * mix(0.35f, 1.0f, smoothstep(-1.0f, 0.5f, t)) * chance.between(0.6f, 1.0f);
    const float fan = 0.2f + 0.5f * t + chance.spread(0.15f);

    Hair hair;
    for (std::size_t i = 0; i < hair.size(); ++i) {
        const float s = static_cast<float>(i) / (hair.size() - 1);
        hair[i] = root + reach * s * vec3(fan, up * (0.6f * s - 0.05f), 0.95f - 0.25f * s);
    }
    return hair;
}

}  // namespace

Groom make_brows_and_lashes() {
    Chance chance(2);
    Groom groom;
    for (const float side : {1.0f, -1.0f}) {
        const auto add = [&](Hair hair, float radius) {
            for (vec3& point : hair) point.x *= side;
            add_strand(groom, hair, radius);
        };
        for (int i = 0; i < hairs_per_brow; ++i) add(brow_hair(chance), 0.0055f);
        for (int i = 0; i < upper_lashes; ++i) add(lash(chance, true), 0.009f);
        for (int i = 0; i < lower_lashes; ++i) add(lash(chance, false), 0.0055f);
    }
    return groom;
}

}  // namespace keratin::samples
