#version 460
#extension GL_GOOGLE_include_directive : require
// A fin is two quads that stand on an edge and follow its hair.
#define VARYING out
#include "fur/lit.glsl"

#include "fur/fins.glsl"
#include "fur/sheet.glsl"

layout(binding = 15) readonly buffer Sorted {
    uvec2 sorted[];
};

void main() {
    const PeltEdge edge = edges[sorted[uint(gl_VertexIndex) / vertices_per_fin].x];
    // Each triangle is the next three of a strip.
    const uint corner = uint(gl_VertexIndex) % vertices_per_fin / 3u + uint(gl_VertexIndex) % 3u;
    const bool is_second = corner % 2u == 1u;
    const float height = 0.5 * float(corner / 2u);
    const uvec2 nodes = is_second ? edge.nodes.yx : edge.nodes;
    const PosedNode node = posed[nodes.x];

    // At the silhouette the eye sees the outside of the coat, and shells in front hide the roots.
    const Shade shade = shade_at(nodes.x, mix(0.45, 1.0, height));
    const float opacity = min(2.0 * height, 1.0) * fin_opacity(node, posed[nodes.y].root - node.root);
    sheet_tile_run = vec4(is_second ? edge.span.y : edge.span.x, mix(0.03, 1.0, height), 0.0, 0.0);
    sheet_light_haze = vec4(shade.light, 0.0);
    sheet_albedo_gain = vec4(shade.albedo, opacity);
    sheet_slope_uv = vec4(shade.slope, is_second ? edge.uvs.zw : edge.uvs.xy);
    sheet_soil_layer = vec3(node.wet, node.dirt, 0.0);
    gl_Position = view.clip_from_scene * vec4(place_at(node, height * fin_height), 1.0);
}
