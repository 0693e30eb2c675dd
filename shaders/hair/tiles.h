// The hair rasteriser's lists. Each segment is cut into straight pieces, and each piece gets an entry in every tile of
// the screen that it touches.
#ifndef KERATIN_SHADERS_HAIR_TILES_H
#define KERATIN_SHADERS_HAIR_TILES_H
#include "shaders/frame/points.h"
BEGIN_SHARED

const uint tile_size = 8;
const uint tile_group_size = 64;

struct Tile {
    uint counts[3];  ///< Entries, in the first round and in the second; then where its next entry goes.
    uint farthest;   ///< The bits of the largest distance at which hair shows in it.
};

/// A tile that has entries.
struct BusyTile {
    uint xy;  ///< x in the low half.
    uint first;
    uint count;
};

/// If the first round counts more entries than fit, a second counts them again with fewer strands.
struct RasterState {
    uvec4 draw_tiles;      ///< A VkDrawIndirectCommand: an instance for each busy tile.
    WorkList tiles;
    WorkList clusters;
    uvec4 dispatch_recount;  ///< These two are VkDispatchIndirectCommands.
    uvec4 dispatch_reallocate;
    uint entries;
    uint entries_wanted;  ///< By all strands.
    float dropped;        ///< The share of the strands that is left out.
    uint unused;
};

struct TileConstants {
    uvec2 grid;
    uint point_count;
    uint capacity;  ///< In entries.
    uint phase;     ///< 0 and 1 are the rounds of counting; 2 writes the entries.
};

END_SHARED
#endif
