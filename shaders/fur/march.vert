#version 460
#extension GL_GOOGLE_include_directive : require
#define VARYING out
#include "fur/lit.glsl"
#include "fur/ray.glsl"

layout(binding = 4) readonly buffer Vertices {
    PeltVertex vertices[];
};
layout(binding = 5) readonly buffer Indices {
    uint indices[];
};
layout(binding = 15) readonly buffer Sorted {
    uvec2 sorted[];
};

void main() {
    const PeltVertex vertex = vertices[indices[3u * sorted[gl_VertexIndex / 3].x + uint(gl_VertexIndex % 3)]];
    const PosedNode node = posed[vertex.node];
    const vec3 position = marched_place(node);
    const vec3 hair = node.reach + node.bow;
    const vec3 to_eye = toward_eye(position);
    const float thickness = dot(hair, node.normal);
    const float bend = node.curvature * thickness;
    ray_tile_uv = vec4(vertex.tile - (1.0 - marched_lean) * to_tiles(vertex, node, hair), vertex.uv);
    ray_steps = vec4(to_tiles(vertex, node, to_eye * thickness), to_tiles(vertex, node, hair));
    ray_coat = vec4(dot(node.normal, to_eye), bend / (1.0 + bend), node.cover * side_shown(hair, to_eye), 0.0);
    ray_slope_soil = vec4(stored_shade(vertex.node, buffered_height).slope, node.wet, node.dirt);
    for (uint level = 0u; level < pelt_levels; ++level) {
        const Shade shade = shade_at(vertex.node, float(level) / float(pelt_levels - 1u));
        ray_light[level] = sqrt(shade.light);
        ray_albedo[level] = sqrt(shade.albedo);
    }
    gl_Position = view.clip_from_scene * vec4(position, 1.0);
}
