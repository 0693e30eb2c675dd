#version 460
#extension GL_GOOGLE_include_directive : require
// Visits the tiles that each piece touches: first to count their entries, then to write them. One shader does both, so
// that both visit the very same tiles.
#include "frame/work_list.glsl"
#include "hair/pieces.glsl"

layout(local_size_x = cluster_points) in;
layout(push_constant) uniform Push {
    TileConstants constants;
};
layout(binding = 3) readonly buffer State {
    RasterState state;
};
layout(binding = 4) buffer Tiles {
    Tile tiles[];
};
// A piece's key, which is the bits of its distance at the tile, and its name.
layout(binding = 5) writeonly buffer Entries {
    uvec2 entries[];
};
layout(binding = 6) readonly buffer Segments {
    uint segments[];
};
// A bit for each segment that has an entry.
layout(binding = 7) buffer Seen {
    uint seen[];
};

TileConstants job;
bool is_seen = false;

void visit(Piece piece, uint name, ivec2 tile) {
    const uint index = uint(tile.y) * job.grid.x + uint(tile.x);
    const vec2 along = piece.to - piece.from;
    const vec2 centre = (vec2(tile) + 0.5) * float(tile_size);
    // A piece that ends in the tile is carried on to its centre, so that neighbouring strands are compared at one
    // place.
    const float nearest = clamp(dot(centre - piece.from, along) / max(dot(along, along), 1e-12), -1.0, 2.0);
    const float key = max(mix(piece.distances.x, piece.distances.y, nearest), 1e-20);
    if (!is_within(tiles[index].limits, min(piece.distances.x, piece.distances.y), key)) return;
    is_seen = true;
    const uint slot = atomicAdd(tiles[index].counts[job.phase], 1u);
    if (job.phase == 2u && slot < job.capacity) entries[slot] = uvec2(floatBitsToUint(key), name);
}

// One loop takes rows and their tiles, so that the threads of a wave stay together.
void bin(Piece piece, uint name) {
    const float reach = reach_of(piece);
    const vec2 along = piece.to - piece.from;
    const ivec2 rows =
        tiles_between(min(piece.from.y, piece.to.y) - reach, max(piece.from.y, piece.to.y) + reach, job.grid.y);
    const float per_row = 1.0 / (abs(along.y) < 1e-6 ? 1e-6 : along.y);
    ivec2 tile = ivec2(0, rows.x);
    while (tile.y <= rows.y) {
        const vec2 band = float(tile.y) * float(tile_size) + vec2(0.5 - reach, float(tile_size) - 0.5 + reach);
        const vec2 x = piece.from.x + along.x * clamp((band - piece.from.y) * per_row, 0.0, 1.0);
        const ivec2 columns = tiles_between(min(x.x, x.y) - reach, max(x.x, x.y) + reach, job.grid.x);
        tile.x = max(tile.x, columns.x);
        if (tile.x <= columns.y) visit(piece, name, tile);
        tile = tile.x < columns.y ? tile + ivec2(1, 0) : ivec2(0, tile.y + 1);
    }
}

void main() {
    job = constants;
    const uint listed = listed_slot() * cluster_points + gl_LocalInvocationIndex;
    if (listed >= state.segments.count) return;
    const uint index = segments[listed];
    const uvec4 start = points[index];
    const float dropped = state.dropped;
    if (rank_of(start) >= 1.0 - dropped) return;
    const Segment segment = load_segment(index, start);
    const uint count = count_pieces(segment);
    for (uint number = 0u; number < count; ++number) {
        const Piece piece = cut_piece(segment, number, count, dropped);
        if (piece.is_visible) bin(piece, name_piece(index, number, count));
    }
    if (is_seen && job.phase < 2u) atomicOr(seen[index / 32u], 1u << index % 32u);
}
