#version 460
#extension GL_GOOGLE_include_directive : require
// Marches a ray through the fur volume, front to back. The coat curves away under it, so the ray's height is a
// parabola, which either meets the skin or comes out again. Distances are in thicknesses of the coat.
#define VARYING in
#include "fur/coat.glsl"
#include "fur/grain.glsl"
#include "fur/ray.glsl"

layout(location = 0) out vec4 out_color;

vec3 between_levels(vec3 levels[pelt_levels], float at) {
    const vec3 root = mix(mix(levels[0], levels[1], saturate(at)), levels[2], saturate(at - 1.0));
    return root * root;
}

vec4 read_slab(vec2 tile, vec2 run, float layer, float level) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 3; ++i) {
        const vec4 tap = slab_tap(i, tile, run, layer);
        sum += textureLod(grain, tap.xyz, level + tap.w);
    }
    return sum / 3.0;
}

void main() {
    const float cosine = max(ray_coat.x, 1e-3);
    const float bend = max(ray_coat.y, 1e-4);
    const float room = square(cosine) - 2.0 * bend;
    const float end = room > 0.0 ? 2.0 / (cosine + sqrt(room)) : 2.0 * cosine / bend;
    const float stride = end / float(coat.shells);
    const float level = textureQueryLod(grain, ray_tile_uv.xy).y;
    const vec3 dye = dye_at(ray_tile_uv.zw);

    vec4 sum = vec4(0.0);
    for (uint i = 0u; i < coat.shells && sum.a < 0.995; ++i) {
        const float along = (float(i) + 0.5) * stride;
        const float height = saturate(1.0 - along * (cosine - 0.5 * bend * along));
        // The volume leans with the hair.
        const vec2 tile = ray_tile_uv.xy - along * ray_steps.xy + (1.0 - height) * ray_steps.zw;
        const vec2 run = stride * (ray_steps.xy - (cosine - bend * along) * ray_steps.zw);
        const float slice = min(floor(height * float(coat.slices)), float(coat.slices - 1u));
        const vec4 clean = read_slab(tile, run, slice, level);
        const vec4 soiled = is_soiled ? read_slab(tile, run, soiled_layer(slice), level) : vec4(0.0);
        const float fibres = ray_coat.z * stride * coat.thinning * pow(max(1.0 - height, 1e-6), coat.thinning - 1.0);
        const vec2 line = opacity_line(1.0 - exp(-fibres * left_by_fins(height, cosine)), coat.means[uint(slice)].x);
        const vec2 hairs = on_line(hairs_in(clean, soiled, ray_slope_soil.zw, ray_slope_soil.xy), line.x, line.y);
        const float at = level_at(height);
        const vec3 color = between_levels(ray_light, at) * (between_levels(ray_albedo, at) * dye + sheen_albedo);
        sum += (1.0 - sum.a) * vec4(hairs.y * color, hairs.x);
    }
    out_color = vec4(sum.rgb * buffered_light(), sum.a);
}
