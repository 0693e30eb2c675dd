#version 460
#extension GL_GOOGLE_include_directive : require
// Adds no colour, and leaves depth only where a ribbon is nearly opaque.
#define VARYING in
#include "fur/grain.glsl"
#include "fur/sheet.glsl"

layout(location = 0) out vec4 out_color;

void main() {
    const vec3 at = vec3(sheet_tile_run.xy, sheet_soil_layer.z);
    const vec4 soiled = is_soiled ? texture(grain, vec3(at.xy, soiled_layer(at.z)), sharpening) : vec4(0.0);
    if (sheet_albedo_gain.w * hairs_in(texture(grain, at, sharpening), soiled, sheet_soil_layer.xy, vec2(0.0)).x < 0.75)
        discard;
    out_color = vec4(0.0);
}
