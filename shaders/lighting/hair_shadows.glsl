// Reads the hair's shadow maps, by each method. `map` is texels in x and y, and 0 to 1 in depth.
#ifndef KERATIN_HAIR_SHADOWS_GLSL
#define KERATIN_HAIR_SHADOWS_GLSL
#extension GL_EXT_control_flow_attributes : require
#include "lighting/fits.glsl"

layout(binding = hair_shadows_binding) readonly buffer HairShadowBlock {
    uint hair_shadows[];
};

// Yuksel and Keyser 2008.
float deep_opacity_fibres(uint first, float depth) {
    const float layer = opacity_layer(depth - decode_depth(hair_shadows[first]));
    const vec2 ends = unpackHalf2x16(hair_shadows[first + uint(layer) + 1u]);
    return mix(ends.x, ends.y, fract(layer));
}

// Kim and Neumann 2001.
float opacity_fibres(uint first, float depth) {
    const float slice = min(saturate(depth) * float(opacity_slices), float(opacity_slices) - 1e-3);
    const float before = slice < 1.0 ? 0.0 : uintBitsToFloat(hair_shadows[first + uint(slice) - 1u]);
    return mix(before, uintBitsToFloat(hair_shadows[first + uint(slice)]), fract(slice));
}

// Annen et al. 2007. The series is a step from -1 to 1 at the first hair; only its upper half is taken, so that the
// first hair is lit. High terms are damped, and the step is stretched a little, to hide its ringing.
float convolution_fibres(uint first, float depth) {
    float step_up = 0.0;
    [[dont_unroll]] for (uint term = 0u; term < fourier_terms; ++term) {
        const float angle = fourier_angle(term, saturate(depth));
        const vec2 kept =
            uintBitsToFloat(uvec2(hair_shadows[first + 2u * term + 1u], hair_shadows[first + 2u * term + 2u]));
        const float damping = exp(-square(float(term) / float(fourier_terms)));
        step_up += damping * 4.0 / (pi * float(2u * term + 1u)) * (sin(angle) * kept.x - cos(angle) * kept.y);
    }
    return -log(max(1.0 - clamp(1.1 * step_up, 0.0, uintBitsToFloat(hair_shadows[first])), 1e-7));
}

// Lokovic and Veach 2000, on four peeled layers. Multi-layer PCF gives them all one opacity. What they leave of the
// whole is spread behind the last at the groom's density.
float peeled_fibres(uint first, float depth, float density) {
    const float whole = float(hair_shadows[first]) * opacity_unit;
    vec4 opacities;
    vec4 behind;
    for (uint i = 0u; i < 4u; ++i) {
        opacities[i] = layer_fibres(hair_shadows[first + 1u + i]);
        behind[i] = max(depth - decode_depth(hair_shadows[first + 1u + i]), 0.0);
    }
    const float fibres = dot(sign(behind), hair_method == deep_method ? opacities : vec4(dot(opacities, vec4(0.25))));
    return depth >= 1.0 ? whole : min(fibres + density * behind.w, whole);
}

// `density` is in fibres for the map's whole depth.
float fibres_in_texel(uint slot, ivec2 texel, float depth, float density) {
    const uint first =
        first_word_of(slot, lighting.hair_shadow_size, clamp(texel, 0, int(lighting.hair_shadow_size) - 1));
    if (hair_method == deep_opacity_method) return deep_opacity_fibres(first, depth);
    if (hair_method == opacity_method) return opacity_fibres(first, depth);
    if (hair_method == convolution_method) return convolution_fibres(first, depth);
    if (hair_method == deep_method || hair_method == multi_layer_pcf_method)
        return peeled_fibres(first, depth, density);
    // A texel is far wider than a hair, so it shadows only as much as all its hair does.
    const float whole = float(hair_shadows[first]) * opacity_unit;
    const float behind = max(depth - decode_depth(hair_shadows[first + 1u]), 0.0);
    return hair_method == pcf_method ? (behind > 0.0 ? whole : 0.0) : min(density * behind, whole);
}

bool filters_widely() {
    return hair_method == pcf_method || hair_method == absorption_pcf_method || hair_method == multi_layer_pcf_method;
}

// A tent `width` texels across. It averages light rather than optical depth, so that the gaps between locks stay
// bright. Taps come nearer to the light by `slope` where that is uphill, and by `margin` for each texel that they are
// away.
float filter_fibres(uint slot, vec3 map, float density, int width, vec2 slope, float margin) {
    const float radius = 0.5 * float(width);
    const ivec2 first = ivec2(floor(map.xy + 0.5 - radius));
    vec2 sum = vec2(0.0);
    ivec2 tap = ivec2(0);
    for (int i = 0; i < width * width; ++i, tap = tap.x + 1 < width ? tap + ivec2(1, 0) : ivec2(0, tap.y + 1)) {
        const vec2 across = vec2(first + tap) + 0.5 - map.xy;
        const vec2 weights = radius - abs(across) + 1e-4;
        const float depth = map.z + min(dot(slope, across), 0.0) - margin * length(across);
        sum += weights.x * weights.y * vec2(exp(-fibres_in_texel(slot, first + tap, depth, density)), 1.0);
    }
    return -log(clamp(sum.x / sum.y, 1e-30, 1.0));
}

// For a point in or around the hair. Hair within a texel of it cannot be told from its own strand, and is left out.
float fibres_before(uint slot, LightSpace space, vec3 local) {
    const ShadowBox box = fits[slot].hair;
    const vec4 projected = project_hair(space, local);
    const vec3 map = to_map(box, projected.xyz - vec3(0.0, 0.0, projected.w / box.texels_per_unit));
    const float density = lighting.hair_density * box.depth.x;
    if (filters_widely()) return filter_fibres(slot, map, density, int(lighting.pcf_width), vec2(0.0), 0.0);

    // Each texel's layers start at its own depth, so filtering has to follow the look-up.
    const ivec2 texel = ivec2(floor(map.xy - 0.5));
    const vec2 blend = fract(map.xy - 0.5);
    const vec4 fibres = vec4(
        fibres_in_texel(slot, texel, map.z, density), fibres_in_texel(slot, texel + ivec2(0, 1), map.z, density),
        fibres_in_texel(slot, texel + ivec2(1, 0), map.z, density), fibres_in_texel(slot, texel + 1, map.z, density));
    return dot(mix(fibres.xy, fibres.zw, blend.x), vec2(1.0 - blend.y, blend.y));
}

// For a point of a mesh. `slope` is how its distance from the light grows across the beam.
float fibres_over_surface(uint slot, LightSpace space, vec3 local, vec2 slope) {
    const ShadowBox box = fits[slot].hair;
    const vec4 projected = project_hair(space, local);
    const float texel = projected.w / box.texels_per_unit;
    const int soft = softens_shadows ? 2 * clamp(int(lighting.shadow_softness / texel + 0.5), 1, 3) : 2;
    return filter_fibres(slot, to_map(box, projected.xyz), lighting.hair_density * box.depth.x,
                         filters_widely() ? int(lighting.pcf_width) : soft, slope * texel * box.depth.y,
                         0.5 * texel * box.depth.y);
}

#endif
