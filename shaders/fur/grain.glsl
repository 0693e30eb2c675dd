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

// A slab is read all along the ray's way through it. Hairs then run on from one to the next, where single reads would
// show rows of dots. Each read is a third of a mip level from the last, so together they blend between levels.
vec4 read_slab(vec2 tile, vec2 run, float layer, float level) {
    vec4 sum = vec4(0.0);
    for (int tap = -1; tap <= 1; ++tap) sum += textureLod(grain, vec3(tile + float(tap) / 3.0 * run, layer), level + float(tap) / 3.0);
    return sum / 3.0;
}

// Between a pixel's long and short way over the slices, as hairs blur badly and alias little.
float level_at(vec2 tile) {
    const vec2 texels = tile * vec2(textureSize(grain, 0).xy);
    return 0.5 * log2(dot(dFdx(texels), dFdx(texels)) + dot(dFdy(texels), dFdy(texels)) + 1e-9) - 1.0;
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
    return light_use == reads_light_buffer ? textureLod(light_buffer, gl_FragCoord.xy / vec2(view.size), 0.0).rgb : vec3(1.0);
}
