// The doll's guides. They run from the crown: to a fringe in front, and all around it down past the shoulders.
#include "crowd.h"
#include "studio/strands.h"

namespace keratin::samples {
namespace {

constexpr std::size_t doll_seeds = 620;
constexpr std::size_t doll_guide_points = 16;
constexpr float doll_hair_radius = 0.022f;
// Radians from the crown, and then from the front.
constexpr float lowest_root = 1.85f;
constexpr float fringe_end = 1.42f;
constexpr float fringe_half_width = 0.95f;

void add_doll_guide(Groom& groom, float polar, float azimuth, Chance& chance) {
    const bool is_fringe = std::abs(azimuth) < fringe_half_width;
    const float leaves_at = std::max(polar, 1.7f);
    const float end = is_fringe ? fringe_end + chance.spread(0.06f) : leaves_at + chance.between(1.5f, 2.0f);
    const float layer = mix(2.4f, 0.4f, polar / lowest_root) * chance.between(0.8f, 1.1f) * (is_fringe ? 0.7f : 1);
    const float phase = 2.5f * azimuth + chance.spread(0.7f);
    std::array<vec3, doll_guide_points> points;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const float angle = mix(polar, end, share(i, points.size()));
        const float fallen = std::max(angle - leaves_at, 0.0f) * doll_head_radius;
        const float radius = doll_head_radius + layer * (1 - std::exp(6 * (polar - angle)));
        const float loose = smoothstep(0.0f, 12.0f, fallen);
        const float out = radius * std::sin(std::min(angle, leaves_at)) + loose * std::sin(0.35f * fallen + phase);
        // What hangs is swept behind the shoulders.
        const float around =
            azimuth + 0.22f * loose * std::sin(azimuth) + 0.04f * loose * std::cos(0.35f * fallen + phase);
        points[i] = doll_head + vec3(out * std::sin(around),
                                     floor_level + radius * std::cos(std::min(angle, leaves_at)) - fallen,
                                     out * std::cos(around));
    }
    add_strand(groom, points, doll_hair_radius);
}

}  // namespace

Groom make_doll_guides() {
    Chance chance(9);
    Groom groom;
    for (std::size_t i = 0; i < doll_seeds; ++i) {
        // They crowd toward the crown, whose hair lies over all the rest.
        const vec2 seed = sunflower(i, doll_seeds);
        const float polar = lowest_root * std::pow(length(seed), 1.35f);
        const float azimuth = std::atan2(seed.x, seed.y);
        if (polar < mix(0.95f, lowest_root, smoothstep(fringe_half_width, 1.7f, std::abs(azimuth))))
            add_doll_guide(groom, polar, azimuth, chance);
    }
    return groom;
}

}  // namespace keratin::samples
