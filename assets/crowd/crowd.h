// A wooden doll with long hair, of few enough triangles to make a crowd of.
#pragma once

#include <keratin/groom.h>

#include "studio/puppet.h"

namespace keratin::samples {

inline constexpr vec3 doll_head{0, 72, 0};
inline constexpr float doll_head_radius = 14;

/// Its materials are the dress, the wood and the painted face.
Model make_doll();
Groom make_doll_guides();

}  // namespace keratin::samples
