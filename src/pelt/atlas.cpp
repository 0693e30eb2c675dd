// The hairs that ribbons show.
#include "groom/sampling.h"
#include "pelt/grain.h"

namespace keratin {
namespace {

constexpr glm::uvec2 ribbon_texels(64, 128);

/// Distances are in widths of the ribbon.
struct Lock {
    int hairs = 0;
    float radius = 0.0f;
    float swing = 0.0f;
    float waves = 0.0f;
};
constexpr std::array<Lock, 4> locks{
    {{8, 0.036f, 0.03f, 0.6f}, {8, 0.032f, 0.12f, 1.6f}, {6, 0.034f, 0.2f, 3.5f}, {3, 0.07f, 0.04f, 0.5f}}};

void draw_lock_hair(Grain& atlas, std::uint32_t type, int index, std::mt19937& random) {
    const Lock& lock = locks.at(type);
    const float room = 0.46f - lock.swing - lock.radius;
    const float root =
        room * ((2 * static_cast<float>(index) + 0.5f + random_share(random)) / static_cast<float>(lock.hairs) - 1);
    const float length = index == lock.hairs / 2 ? 0.98f : 0.86f + 0.12f * random_share(random);
    const float phase = (lock.waves > 1 ? 0.3f : 1.0f) * random_share(random);
    const float shade = 0.7f + 0.6f * random_share(random);
    const float crumb_at = 0.3f + 1.2f * random_share(random);
    // The ribbon tapers as its strand does, so its hairs keep their width until they end.
    constexpr int steps = 3 * ribbon_texels.y;
    for (int i = 0; i < steps; ++i) {
        const float age = static_cast<float>(i) / steps;
        const float loose = root + lock.swing * on_circle(phase + lock.waves * age * length).x;
        for (const Condition condition : all_conditions) {
            const float glued = std::array{0.0f, 0.8f, 0.55f}.at(static_cast<std::size_t>(condition));
            const bool is_crumb = condition == Condition::dirty && std::abs(age - crumb_at) < 0.03f;
            atlas.draw(type, condition,
                       {.place = {0.5f + loose * (1 - glued * std::sqrt(age)), age * length},
                        .radius = lock.radius * (is_crumb ? 2.5f : 1 - 0.8f * std::pow(age, 12.0f)),
                        .shade = is_crumb ? 0.5f * shade : shade});
        }
    }
}

}  // namespace

Grain draw_ribbon_atlas() {
    Grain atlas(ribbon_texels, locks.size(), false);
    std::mt19937 random(1);
    for (std::uint32_t type = 0; type < locks.size(); ++type) {
        for (int hair = 0; hair < locks.at(type).hairs; ++hair) draw_lock_hair(atlas, type, hair, random);
    }
    return atlas;
}

}  // namespace keratin
