#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the clusters that are in the view, and not behind what is opaque in all the tiles that they cover.
#include "frame/view.glsl"
#include "frame/work_list.glsl"
#include "hair/tile_range.glsl"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    TileConstants constants;
};
layout(binding = 1) readonly buffer Boxes {
    ClusterBox boxes[];
};
layout(binding = 2) readonly buffer Tiles {
    Tile tiles[];
};
layout(binding = 3) buffer State {
    RasterState state;
};
layout(binding = 4) writeonly buffer Clusters {
    uint clusters[];
};

// One that covers more is kept without a look.
const int most_tiles = 256;

bool shows(ClusterBox box) {
    if (box.low.x > box.high.x) return false;
    vec3 low = vec3(huge);
    vec3 high = vec3(-huge);
    for (uint corner = 0u; corner < 8u; ++corner) {
        const vec3 place = mix(box.low.xyz, box.high.xyz, bvec3(uvec3(corner) & uvec3(1u, 2u, 4u)));
        const vec4 raster = view.raster_from_scene * vec4(place, 1.0);
        low = min(low, vec3(raster.xy / raster.w, raster.z));
        high = max(high, vec3(raster.xy / raster.w, raster.z));
    }
    if (low.z <= 0.0) return high.z > 0.0;
    const float reach = widest_stand_in + pixel_reach;
    const ivec2 columns = tiles_between(low.x - reach, high.x + reach, constants.grid.x);
    const ivec2 rows = tiles_between(low.y - reach, high.y + reach, constants.grid.y);
    const ivec2 size = max(ivec2(columns.y - columns.x, rows.y - rows.x) + 1, 0);
    if (size.x * size.y > most_tiles) return true;
    for (ivec2 tile = ivec2(columns.x, rows.x); size.x > 0 && tile.y <= rows.y;
         tile = tile.x < columns.y ? tile + ivec2(1, 0) : ivec2(columns.x, tile.y + 1)) {
        if (floatBitsToUint(low.z) <= tiles[uint(tile.y) * constants.grid.x + uint(tile.x)].farthest) return true;
    }
    return false;
}

void main() {
    const uint cluster = gl_GlobalInvocationID.x;
    if (cluster * cluster_points >= constants.point_count || !shows(boxes[cluster])) return;
    ADD_TO_LIST(state.clusters, slot);
    clusters[slot] = cluster;
}
