// A heavy walk: each hind paw, then the fore paw of its side.
#include "beast.h"

#include "base/errors.h"

namespace keratin::samples {
namespace {

constexpr float stride_length = 50;
/// The share of a stride for which a paw is down.
constexpr float stance = 0.64f;

/// The paw goes down at phase 0. `curl` is how far it hangs in the air, in radians.
void step_paw(Puppet& puppet, const char* leg, const char* suffix, float phase, float curl) {
    phase = glm::fract(phase);
    const float swing = std::max(phase - stance, 0.0f) / (1 - stance);
    // It goes back at the ground's speed all the time, and makes up the whole way while it is in the air.
    const float ahead = stride_length * (0.5f + (smoothstep(0.0f, 1.0f, swing) - phase) / stance);
    const float lift = wave(0.5f * swing);
    const float heel = smoothstep(stance - 0.2f, stance + 0.12f, phase) * (1 - smoothstep(0.4f, 0.95f, swing));
    puppet[text(leg, "_girdle", suffix)].rotation = pitch(-0.009f * ahead);
    puppet.reach(text(leg, "_upper", suffix), {0, 8 * lift + 12.5f * curl * heel, ahead + 6 * curl * heel},
                 pitch(curl * heel));
    for (int toe = 1; toe <= 3; ++toe) {
        puppet[text(leg, "_toe", toe, suffix)].rotation = pitch(curl * heel * (lift - 0.8f));
        puppet[text(leg, "_claw", toe, suffix)].rotation = pitch(0.25f * lift);
    }
}

}  // namespace

void pose_beast_walk(Puppet& puppet, float seconds) {
    const float t = seconds / beast_stride_seconds;
    puppet["pelvis"].translation = {1.6f * wave(t), -2.5f + 1.3f * wave(2 * t - 0.35f), 0};
    puppet["pelvis"].rotation = yaw(-0.07f * wave(t + 0.25f)) * roll(0.06f * wave(t));
    for (const char* joint : {"spine1", "spine2", "spine3"})
        puppet[joint].rotation =
            yaw(0.035f * wave(t + 0.3f)) * roll(-0.03f * wave(t + 0.15f)) * pitch(0.012f * wave(2 * t - 0.35f));
    puppet["chest"].rotation = roll(0.04f * wave(t - 0.25f));
    puppet["neck1"].rotation = yaw(0.04f - 0.05f * wave(t + 0.2f)) * pitch(-0.08f + 0.035f * wave(2 * t + 0.1f));
    puppet["neck2"].rotation = yaw(0.08f - 0.04f * wave(t + 0.1f)) * pitch(0.03f * wave(2 * t));
    puppet["head"].rotation = yaw(0.1f + 0.04f * wave(t)) * pitch(0.14f - 0.04f * wave(2 * t + 0.05f));
    puppet["jaw"].rotation = pitch(0.04f + 0.04f * wave(2 * t - 0.15f));
    for (int i = 1; i <= 7; ++i) {
        const float late = 0.08f * static_cast<float>(i);
        puppet[text("tail", i)].rotation = yaw(0.13f * wave(t - late)) * pitch(0.04f + 0.035f * wave(2 * t - late));
    }
    for (const auto& [suffix, side, late] : {std::tuple{".L", 1.0f, 0.0f}, {".R", -1.0f, 0.5f}}) {
        puppet[text("ear", suffix)].rotation = roll(0.1f * side * wave(2 * t - 0.2f));
        puppet[text("ear_tip", suffix)].rotation = roll(0.14f * side * wave(2 * t - 0.3f));
        step_paw(puppet, "leg", suffix, t - late, 0.6f);
        step_paw(puppet, "arm", suffix, t - late - 0.25f, 0.95f);
    }
}

}  // namespace keratin::samples
