// Finds how far each tile sees, so that hair behind the scene is never binned. A thread takes one column of a tile.
#include "frame/scene_depth.glsl"
#include "shaders/hair/tiles.h"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    TileConstants constants;
};
layout(binding = 2) buffer Tiles {
    Tile tiles[];
};

void main() {
    const uvec2 id = gl_GlobalInvocationID.xy;
    if (id.x >= view.size.x) return;
    const uint end = min((id.y + 1u) * tile_size, view.size.y);
    float gap = 1.0;  // From the far plane.
    for (uint y = id.y * tile_size; y < end && gap > 0.0; ++y) {
        const vec4 gaps = abs(scene_depths(ivec2(id.x, y)) - view.far_depth);
        gap = min(gap, min(min(gaps.x, gaps.y), min(gaps.z, gaps.w)));
    }
    const float farthest = distance_from_depth(abs(view.far_depth - gap));
    atomicMax(tiles[id.y * constants.grid.x + id.x / tile_size].limits.x, floatBitsToUint(farthest));
}
