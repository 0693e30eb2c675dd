// Reads pictures of hairs, as src/pelt/grain.h makes them, and what else a fragment of fur needs. It takes bindings 10
// to 12. The first half of the layers hold clean hair: opacity, shade and lean. The rest hold the opacity and shade of
// wet hair, then of dirty hair.
#include "frame/view.glsl"
#include "fur/features.glsl"

layout(binding = 10) uniform sampler2DArray grain;
layout(binding = 11) uniform sampler2D color_map;
layout(binding = 12) uniform sampler2D light_buffer;

// How much of a slab is hair, and how bright that is. Both are linear in the texels, so they hold at every mip level.
vec2 hairs_in(vec4 clean, vec4 soiled, vec2 soil, vec2 slope) {
    vec2 hairs = clean.xy;
    if (is_soiled) hairs = mix(mix(hairs, soiled.zw, soil.y), soiled.xy, soil.x * (1.0 - 0.5 * soil.y));
    const vec2 lean = (2.0 * clean.zw - 1.0) * (is_soiled ? hairs.x / max(clean.x, hairs.x + 1e-3) : 1.0);
    return vec2(hairs.x, max(2.0 * hairs.y + dot(slope, lean), 0.0));
}

// Hairs blur badly and alias little.
const float sharpening = -0.7;

// A slab is read in three places along the ray's way through it. Hairs then run on from one to the next, where single
// reads would show rows of dots. The result is a place in the grain and an offset of its mip level: those are a third
// apart, so together the reads blend between levels.
vec4 slab_tap(int tap, vec2 tile, vec2 run, float layer) {
    const float offset = float(tap - 1) / 3.0;
    return vec4(tile + offset * run, layer, sharpening + offset);
}

vec2 on_line(vec2 hairs, float haze, float gain) {
    hairs = haze + gain * hairs;
    return hairs / max(hairs.x, 1.0);
}

float soiled_layer(float layer) {
    return layer + 0.5 * float(textureSize(grain, 0).z);
}

vec3 dye_at(vec2 uv) {
    return has_color_map ? texture(color_map, uv).rgb : vec3(1.0);
}

vec3 buffered_light() {
    return light_use == reads_light_buffer ? textureLod(light_buffer, gl_FragCoord.xy / vec2(view.size), 0.0).rgb
                                           : vec3(1.0);
}
