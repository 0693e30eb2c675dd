#version 460
#extension GL_GOOGLE_include_directive : require
// A sheet of hairs: a shell, a fin or a ribbon.
#define VARYING in
#include "fur/grain.glsl"
#include "fur/sheet.glsl"

layout(location = 0) out vec4 out_color;

vec4 read_layer(float layer) {
    if (!is_shell) return texture(grain, vec3(sheet_tile_run.xy, layer), sharpening);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 3; ++i) {
        const vec4 tap = slab_tap(i, sheet_tile_run.xy, sheet_tile_run.zw, layer);
        sum += texture(grain, tap.xyz, tap.w);
    }
    return sum / 3.0;
}

void main() {
    const float layer = sheet_soil_layer.z;
    vec2 hairs = hairs_in(read_layer(layer), is_soiled ? read_layer(soiled_layer(layer)) : vec4(0.0),
                          sheet_soil_layer.xy, sheet_slope_uv.xy);
    // The sampler wraps, which must not bring roots to the tips.
    if (!is_shell) hairs *= saturate(16.0 - 16.0 * sheet_tile_run.y);
    hairs = on_line(hairs, sheet_light_haze.w, sheet_albedo_gain.w);
    const vec3 color = (sheet_albedo_gain.rgb * dye_at(sheet_slope_uv.zw) + sheen_albedo) * buffered_light();
    out_color = vec4(sheet_light_haze.rgb * (light_use == fills_light_buffer ? hairs.xxx : hairs.y * color), hairs.x);
}
