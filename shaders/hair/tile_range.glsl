#ifndef KERATIN_TILE_RANGE_GLSL
#define KERATIN_TILE_RANGE_GLSL
#include "shaders/hair/tiles.h"

const float pixel_reach = 0.7072;  // From a pixel's centre to its corner.
// When strands are dropped, the rest widen to cover for them, but only up to this radius in pixels.
const float widest_stand_in = 2.5;

// The tiles that have a pixel centre from `low` to `high`; none if x > y.
ivec2 tiles_between(float low, float high, uint count) {
    const vec2 range = vec2(ceil(low - 0.5), floor(high - 0.5)) / float(tile_size);
    return ivec2(floor(clamp(range, vec2(0.0, -1.0), vec2(count, count - 1u))));
}

#endif
