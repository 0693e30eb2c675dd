#version 460
#extension GL_GOOGLE_include_directive : require
// A square over each tile that has hair.
#include "frame/view.glsl"
#include "shaders/hair/tiles.h"

layout(binding = 1) readonly buffer Drawn {
    uvec4 draw;
    uint drawn[];
};

void main() {
    const uint xy = drawn[uint(gl_VertexIndex) / vertices_per_tile];
    // Each triangle is the next three of a strip.
    const uint number = uint(gl_VertexIndex) % vertices_per_tile / 3u + uint(gl_VertexIndex) % 3u;
    const uvec2 corner = uvec2(xy & 0xffffu, xy >> 16) + uvec2(number & 1u, number >> 1);
    gl_Position = vec4(2.0 * vec2(corner * tile_size) / vec2(view.size) - 1.0, 0.5, 1.0);
}
