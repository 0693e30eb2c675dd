// Reads what light.comp found. It takes binding 3.
#include "fur/coat.glsl"
#include "fur/features.glsl"

layout(binding = 3) readonly buffer Lit {
    uvec4 lit[];
};

// The light buffer holds the light at this height, which is about where the eye's rays end.
const float buffered_height = 0.6;

struct Shade {
    vec3 light;
    vec3 albedo;
    vec2 slope;  // The share by which light grows with a texel's lean.
};

Shade stored_shade(uint node, float height) {
    const float level = level_at(height);
    const uvec4 low = lit[node * pelt_levels + uint(level)];
    const uvec4 high = lit[node * pelt_levels + uint(level) + 1u];
    // Mixing square roots comes close to an exponential.
    const vec3 light = mix(sqrt(vec3(unpackHalf2x16(low.x), unpackHalf2x16(low.y).x)),
                           sqrt(vec3(unpackHalf2x16(high.x), unpackHalf2x16(high.y).x)), fract(level));
    const vec3 albedo = mix(unpackUnorm4x8(low.z), unpackUnorm4x8(high.z), fract(level)).rgb;
    return Shade(light * light, albedo * albedo, mix(unpackHalf2x16(low.w), unpackHalf2x16(high.w), fract(level)));
}

// With the light buffer, light is only a factor on that, for the depth in the coat.
Shade shade_at(uint node, float height) {
    Shade shade = stored_shade(node, light_use == fills_light_buffer ? buffered_height : height);
    if (light_use == reads_light_buffer)
        shade.light = min((shade.light + 1e-6) / (stored_shade(node, buffered_height).light + 1e-6), 1.5);
    return shade;
}

// From metres along the lie and across it.
vec2 to_tiles(PeltVertex vertex, PosedNode node, vec3 step) {
    return mat2(vertex.turn, -vertex.turn.y, vertex.turn.x) * (step * plane_of(node)) * abs(node.lie.w);
}
