// A small, big-eyed pet, which hops and shakes itself. It is measured from the floor, and faces +Z.
#pragma once

#include "studio/coat.h"
#include "studio/puppet.h"

namespace keratin::samples {

/// These are its left ones.
inline constexpr vec3 pet_eye{4.7f, 25.4f, 7.3f};
inline constexpr float pet_eye_radius = 3.5f;
inline constexpr vec3 pet_ear_root{6.5f, 30.5f, 0.5f};
inline constexpr vec3 pet_ear_tip{16.5f, 43.0f, -0.5f};
inline constexpr vec3 pet_nose{0.0f, 23.0f, 11.9f};

/// Along the left ear from 0 to 1, then across it and out of its hollow in centimetres.
vec3 in_pet_ear(vec3 p);

Model make_pet();
void pose_pet_play(Puppet& puppet, float seconds);
inline constexpr float pet_play_seconds = 5.0f;
Result<Groom> grow_pet_undercoat(const Model& model);
Result<Groom> grow_pet_ribbons(const Model& model);

}  // namespace keratin::samples
