// Shading for hair that may be wet and dirty. `soil` is how much of each.
#include "fibre/shading.glsl"

// A film of water is smooth, and joins many hairs into one mirror.
const float film_variance = 0.012;
const float film_reflectance = 0.07;

// Water keeps light inside, where more is absorbed, so wet colours are darker and deeper.
vec3 soiled_absorption(vec3 absorption, float wet, float stain, vec3 dirt_color) {
    const vec3 stained = max(mix(color_of(absorption), dirt_color, stain), 1e-6);
    const vec3 root = ((1.0 + 0.3 * wet) * log(stained) - 0.4 * wet) / look.color_fit;
    return root * root;
}

Strand soiled(Strand strand, vec2 soil, vec3 dirt_color) {
    const float stain = 0.7 * soil.y;
    strand.absorption = soiled_absorption(strand.absorption, soil.x, stain * (1.0 + 0.25 * strand.noise.x), dirt_color);
    strand.common_absorption = soiled_absorption(strand.common_absorption, soil.x, stain, dirt_color);
    return strand;
}

vec3 soiled_light(Strand strand, vec3 to_light, Depths depths, vec2 soil) {
    const float off_cone = dot(strand.tangent, to_light) + strand.sin_eye;
    const float film = exp(-0.5 * square(off_cone) / film_variance - 0.5 * depths.in_front) *
                       (film_reflectance * inversesqrt(2.0 * pi * film_variance) / pi);
    const float clean = 1.0 - 0.85 * soil.y;
    const float wet = soil.x * film;
    const Scattered scattered = scatter_light(strand, to_light, depths);
    return scattered.diffuse + clean * (scattered.highlight + wet);
}

vec3 clean_light(Strand strand, vec3 to_light, Depths depths) {
    const Scattered scattered = scatter_light(strand, to_light, depths);
    return scattered.diffuse + scattered.highlight;
}

vec3 film_environment(Strand strand, Outlook near, vec2 soil) {
    return soil.x * (1.0 - 0.85 * soil.y) * 0.5 * film_reflectance * near.open * near.clear *
           sky_radiance(on_cone(strand, quarters[0], -strand.sin_eye), 0.3);
}
