// Whether any tile may list something of which only bounds are known. It takes bindings 2 and 3.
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

// What covers more is kept without a look.
const int most_tiles = 256;

// In pixels and distance. No piece within is sorted by a key below `least_key`.
bool may_show(vec3 low, vec3 high, float least_key) {
    if (low.z <= 0.0) return high.z > 0.0;
    const uvec2 grid = constants.grid;
    const ivec2 columns = tiles_between(low.x - pixel_reach, high.x + pixel_reach, grid.x);
    const ivec2 rows = tiles_between(low.y - pixel_reach, high.y + pixel_reach, grid.y);
    const ivec2 size = max(ivec2(columns.y - columns.x, rows.y - rows.x) + 1, 0);
    if (size.x * size.y == 0 || size.x * size.y > most_tiles) return size.x * size.y != 0;
    ivec2 tile = ivec2(columns.x, rows.x);
    while (true) {
        if (is_within(tiles[uint(tile.y) * grid.x + uint(tile.x)].limits, low.z, max(least_key, 1e-20))) return true;
        tile = tile.x < columns.y ? tile + ivec2(1, 0) : ivec2(columns.x, tile.y + 1);
        if (tile.y > rows.y) return false;
    }
}
