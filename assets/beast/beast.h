// A horned beast with a mane, which walks on the spot. It is measured from the floor, and faces +Z.
#pragma once

#include "studio/coat.h"
#include "studio/puppet.h"

namespace keratin::samples {

/// The centre of its left eye.
vec3 beast_eye();
inline constexpr float beast_eye_radius = 3.3f;
inline constexpr vec3 beast_nose{0.0f, 86.5f, 108.0f};

Model make_beast();
void pose_beast_walk(Puppet& puppet, float seconds);
inline constexpr float beast_stride_seconds = 1.6f;
Result<Groom> grow_beast_fur(const Model& model);
Texture paint_beast_horn();

}  // namespace keratin::samples
