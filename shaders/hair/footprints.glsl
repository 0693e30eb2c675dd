// From the pixels that each stroke of a batch touches to the strokes that touch each pixel: the transpose of a square
// of 64 bits, as 64 squares of 8.
#include "shaders/hair/tiles.h"

const uint batch = tile_size * tile_size;

shared uvec4 footprints[2][batch / 4u];
shared uvec4 squares[2][batch / 4u];

// A byte is a row (Warren, Hacker's Delight, 7-3).
uvec2 transpose_bits(uvec2 rows) {
    uvec2 swapped = (rows ^ rows >> 7) & 0x00aa00aau;
    rows ^= swapped ^ swapped << 7;
    swapped = (rows ^ rows >> 14) & 0x0000ccccu;
    rows ^= swapped ^ swapped << 14;
    const uint across = (rows.x ^ rows.y << 4) & 0xf0f0f0f0u;
    return rows ^ uvec2(across, across >> 4);
}

// One byte of each word.
uint bytes_of(uvec4 words, uint byte) {
    const uvec4 bytes = (words >> 8u * byte & 255u) << uvec4(0u, 8u, 16u, 24u);
    return bytes.x | bytes.y | bytes.z | bytes.w;
}

// All threads call it, each with the footprint of its stroke, and each gets the bits for its pixel.
uvec2 strokes_touching(uint thread, uvec2 footprint) {
    const uint x = thread % tile_size;
    const uint y = thread / tile_size;
    footprints[0][thread / 4u][thread % 4u] = footprint.x;
    footprints[1][thread / 4u][thread % 4u] = footprint.y;
    barrier();
    // Row y of the eight strokes from 8 x on.
    const uvec2 square = transpose_bits(
        uvec2(bytes_of(footprints[y / 4u][2u * x], y % 4u), bytes_of(footprints[y / 4u][2u * x + 1u], y % 4u)));
    squares[0][thread / 4u][thread % 4u] = square.x;
    squares[1][thread / 4u][thread % 4u] = square.y;
    barrier();
    return uvec2(bytes_of(squares[x / 4u][2u * y], x % 4u), bytes_of(squares[x / 4u][2u * y + 1u], x % 4u));
}
