#version 460
#extension GL_GOOGLE_include_directive : require
// A segment is the quad from one row of a ribbon to the next.
#define VARYING out
#include "frame/view.glsl"
#include "fur/features.glsl"
#include "fur/sheet.glsl"

layout(push_constant) uniform Push {
    uint row_count;
};
layout(binding = 4) readonly buffer Rows {
    RibbonRow rows[];
};
layout(binding = 15) readonly buffer Sorted {
    uvec2 sorted[];
};

void main() {
    // Each triangle is the next three of a strip.
    const uint corner = uint(gl_VertexIndex) % vertices_per_segment / 3u + uint(gl_VertexIndex) % 3u;
    const uint index = sorted[uint(gl_VertexIndex) / vertices_per_segment].x + corner / 2u;
    const uint ribbon = index / row_count;
    const RibbonRow row = rows[index];
    const float along = float(index % row_count) / float(row_count - 1u);
    const vec3 light = vec3(unpackHalf2x16(row.light.x), unpackHalf2x16(row.light.y).x);
    const vec3 albedo = unpackUnorm4x8(row.albedo).rgb;
    // Neighbours are mirror images, which hides that they share a picture.
    sheet_tile_run = vec4((corner + ribbon) % 2u, mix(0.02, 1.0, along), 0.0, 0.0);
    sheet_light_haze = vec4(light_use == reads_light_buffer ? vec3(1.0) : light, 0.0);
    sheet_albedo_gain = vec4(albedo * albedo, row.opacity);
    sheet_slope_uv = vec4(0.0);
    sheet_soil_layer = vec3(unpackHalf2x16(row.soil), row.type);
    gl_Position = view.clip_from_scene * vec4(row.centre + (corner % 2u == 0u ? -row.side : row.side), 1.0);
}
