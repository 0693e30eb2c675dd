#version 460
#extension GL_GOOGLE_include_directive : require
// An instance is a shell, from the skin outward. Each hides what the hair in its slab would, so a coat looks alike with
// any number of them. For the light buffer, one instance is the coat's outside.
#define VARYING out
#include "fur/lit.glsl"
#include "fur/sheet.glsl"

layout(binding = 4) readonly buffer Vertices {
    PeltVertex vertices[];
};

// In lengths of the hair within a shell.
const float longest_run = 1.5;

void main() {
    const PeltVertex vertex = vertices[gl_VertexIndex];
    const PosedNode node = posed[vertex.node];
    const float thickness = 1.0 / float(coat.shells);
    const float height = light_use == fills_light_buffer ? 1.0 : (float(gl_InstanceIndex) + 0.5) * thickness;
    const vec3 position = place_at(node, height);
    const vec3 heading = heading_at(node, height);
    const vec3 to_eye = toward_eye(position);
    const float facing = dot(node.normal, to_eye);
    const float slant = 1.0 / max(facing, 0.15);

    const float above = share_above(height + 0.5 * thickness);
    const float within = share_above(height - 0.5 * thickness) - above;
    const float fibres = node.cover * within * side_shown(heading, to_eye) * slant;
    const uint slice = min(uint(height * float(coat.slices)), coat.slices - 1u);
    vec2 line = opacity_line(1.0 - exp(-fibres * left_by_fins(height, facing)), coat.means[slice].x);
    if (light_use == fills_light_buffer) line = vec2(1.0, 0.0);

    vec2 run = thickness * to_tiles(vertex, node, to_eye * (slant * dot(heading, node.normal)) - heading);
    run.x = sign(run.x) * max(abs(run.x) - coat.streak, 0.0);
    run *= min(
        longest_run * thickness * length(heading) * length(vertex.turn) * abs(node.lie.w) / (length(run) + 1e-20), 1.0);

    // It is lit where a ray ends in it on average.
    const Shade shade = shade_at(vertex.node, 1.0 - pow(above + within / (2.0 + 0.5 * fibres), 1.0 / coat.thinning));
    sheet_tile_run = vec4(vertex.tile, run);
    sheet_light_haze = vec4(shade.light, line.x);
    sheet_albedo_gain = vec4(shade.albedo, line.y);
    sheet_slope_uv = vec4(shade.slope, vertex.uv);
    sheet_soil_layer = vec3(node.wet, node.dirt, slice);
    gl_Position = view.clip_from_scene * vec4(position, 1.0);
}
