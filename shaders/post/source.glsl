// The linear picture with its background, at binding 0. Define MULTISAMPLED for one with four samples.
#include "frame/math.glsl"
#include "shaders/post/post.h"

layout(push_constant) uniform Push {
    PostConstants constants;
};

#ifdef MULTISAMPLED
layout(binding = 0) uniform sampler2DMS source;

vec4 resolve(ivec2 pixel) {
    return 0.25 * (texelFetch(source, pixel, 0) + texelFetch(source, pixel, 1) + texelFetch(source, pixel, 2) +
                   texelFetch(source, pixel, 3));
}
#else
layout(binding = 0) uniform sampler2D source;

vec4 resolve(ivec2 pixel) {
    return texelFetch(source, pixel, 0);
}
#endif

vec4 over_background(vec4 color, vec2 pixel) {
    const float outward = 2.0 * length(pixel - 0.5 * constants.size) / length(constants.size);
    const vec3 background = constants.background * (1.0 - constants.background_falloff * smoothstep(0.0, 1.0, outward));
    return color + (1.0 - color.a) * constants.opacity * vec4(background, 1.0);
}
