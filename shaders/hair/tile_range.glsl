#ifndef KERATIN_TILE_RANGE_GLSL
#define KERATIN_TILE_RANGE_GLSL
#include "shaders/hair/tiles.h"

const float pixel_reach = 0.7072;  // From a pixel's centre to its corner.

// The tiles that have a pixel centre from `low` to `high`; none if x > y.
ivec2 tiles_between(float low, float high, uint count) {
    const vec2 range = vec2(ceil(low - 0.5), floor(high - 0.5)) / float(tile_size);
    return ivec2(floor(clamp(range, vec2(0.0, -1.0), vec2(count, count - 1u))));
}

// Whether a tile lists what starts at a distance, and is sorted by a key.
bool is_within(uvec2 limits, float nearest, float key) {
    return floatBitsToUint(nearest) <= limits.x && floatBitsToUint(key) <= ~limits.y;
}

#endif
