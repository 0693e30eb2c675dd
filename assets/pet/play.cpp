// The pet cocks its head, hops twice, and shakes itself from the head down.
#include "pet.h"

#include "base/errors.h"

namespace keratin::samples {
namespace {

constexpr std::array<float, 2> takeoffs{1.0f, 1.75f};
constexpr float flight_seconds = 0.3f;
constexpr float shake_hertz = 4;

/// In centimetres. It falls as anything does.
float hop_height(float t) {
    float height = 0;
    for (const float takeoff : takeoffs)
        height += std::max(490.5f * (t - takeoff) * (takeoff + flight_seconds - t), 0.0f);
    return height;
}

/// Below 0 it crouches, and above 0 it stretches.
float hop_stretch(float t) {
    float sum = 0;
    for (const float takeoff : takeoffs) {
        const float landing = takeoff + flight_seconds;
        sum += -bell(t, takeoff - 0.11f, 0.09f) + 0.8f * bell(t, takeoff + 0.04f, 0.07f) +
               0.3f * bell(t, landing - 0.03f, 0.05f) - bell(t, landing + 0.08f, 0.07f);
    }
    return sum;
}

float shaking(float t) {
    return smoothstep(2.7f, 3.0f, t) * smoothstep(4.1f, 3.6f, t);
}

float shake_at(float t) {
    return shaking(t) * wave(shake_hertz * t);
}

}  // namespace

void pose_pet_play(Puppet& puppet, float seconds) {
    const float t = seconds;
    const float loop = t / pet_play_seconds;
    const float curious = smoothstep(0.85f, 0.45f, t) + smoothstep(4.2f, 4.7f, t);
    const float airborne = hop_height(t) / 11;
    const float stretch = 1 + 0.14f * hop_stretch(t) + 0.008f * wave(3 * loop);
    puppet["root"].translation.y = hop_height(t);
    puppet["root"].scale = vec3(1, stretch * std::sqrt(stretch), 1) / std::sqrt(stretch);
    puppet["hips"].rotation = yaw(0.2f * shake_at(t - 0.12f));
    puppet["chest"].rotation = yaw(0.3f * shake_at(t - 0.06f)) * roll(0.04f * curious) * pitch(-0.12f * hop_stretch(t));
    puppet["head"].rotation = yaw(0.14f * curious + 0.45f * shake_at(t)) *
                              roll(0.13f * curious + 0.14f * shake_at(t - 0.03f)) *
                              pitch(-0.1f * hop_stretch(t - 0.05f) - 0.04f);
    for (int i = 1; i <= 4; ++i) {
        const float late = 0.04f * static_cast<float>(i);
        puppet[text("tail", i)].rotation = yaw(0.1f * wave(5 * loop - 2 * late) + 0.25f * shake_at(t - 0.16f - late)) *
                                           pitch(-0.16f * hop_stretch(t - late));
    }
    const float shut = std::max({bell(t, 0.6f, 0.06f), bell(t, 4.45f, 0.06f), smoothstep(0.0f, 0.6f, shaking(t))});
    for (const auto& [suffix, side] : {std::pair{".L", 1.0f}, {".R", -1.0f}}) {
        const auto flop = [&, sign = side](float late) {
            return roll(-0.28f * sign * hop_stretch(t - late) + 0.25f * shake_at(t - late - 0.05f) -
                        (sign > 0 ? 0.12f : 0.0f) * curious) *
                   pitch(0.4f * sign * shake_at(t - late));
        };
        puppet[text("ear", suffix)].rotation = flop(0.03f);
        puppet[text("ear_tip", suffix)].rotation = flop(0.07f);
        const vec3 hinge = normalize(vec3(1, 0, -0.15f * side));
        puppet[text("lid", suffix)].rotation = glm::angleAxis(1.1f * shut, hinge);
        puppet[text("lower_lid", suffix)].rotation = glm::angleAxis(-1.05f * shut, hinge);
        puppet[text("arm", suffix)].rotation =
            yaw(side * (0.4f * airborne + 0.3f * shaking(t))) * pitch(-0.4f * airborne);
        puppet[text("paw", suffix)].rotation = pitch(0.25f * hop_stretch(t - 0.04f));
        puppet[text("thigh", suffix)].rotation = yaw(-0.2f * shake_at(t - 0.12f)) * pitch(0.15f * airborne);
        puppet[text("foot", suffix)].rotation = pitch(0.6f * airborne);
    }
}

}  // namespace keratin::samples
