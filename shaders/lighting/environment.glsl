// Light from all around. Directions are in scene space and point at the sky.
#ifndef KERATIN_ENVIRONMENT_GLSL
#define KERATIN_ENVIRONMENT_GLSL
#include "lighting/lights.glsl"

// As src/base/panorama.h lays it out. Each level is blurred by about one of its texels.
layout(binding = environment_binding) uniform sampler2D environment_map;

vec3 to_environment(vec3 direction) {
    return mat3(lighting.environment_from_scene[0].xyz, lighting.environment_from_scene[1].xyz,
                lighting.environment_from_scene[2].xyz) *
           direction;
}

// `blur` is a standard deviation in radians.
vec3 sky_radiance(vec3 direction, float blur) {
    if (!uses_environment_map) return lighting.environment;
    const vec3 d = to_environment(direction);
    const float rows = float(textureSize(environment_map, 0).y);
    const float texel = clamp(blur / pi, 1.0 / rows, 0.25);
    // The sampler wraps, which it must not do over a pole.
    const float v = clamp(acos(clamp(d.y, -1.0, 1.0)) / pi, texel, 1.0 - texel);
    const float u = 0.5 + atan(d.x, d.z == 0.0 ? 1e-20 : -d.z) / (2.0 * pi);
    return lighting.environment * textureLod(environment_map, vec2(u, v), log2(texel * rows)).rgb;
}

// The cosine-weighted mean around a direction (Ramamoorthi and Hanrahan 2001).
vec3 sky_irradiance(vec3 direction) {
    if (!uses_environment_map) return lighting.environment;
    const Harmonics h = harmonics_of(to_environment(direction));
    const vec4 sum = lighting.sky[0] +
                     mat4(lighting.sky[1], lighting.sky[2], lighting.sky[3], lighting.sky[4]) * h.low +
                     mat4(lighting.sky[5], lighting.sky[6], lighting.sky[7], lighting.sky[8]) * h.high;
    return lighting.environment * max(sum.rgb, 0.0);
}

// The light in a crease, where what hides the sky has the same colour and is as brightly lit.
vec3 with_bounces(float openness, vec3 albedo) {
    return openness / (1.0 - min(albedo, 0.8) * (1.0 - openness));
}

#endif
