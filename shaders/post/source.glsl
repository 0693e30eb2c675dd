// The linear picture with its background, at binding 0. Define MULTISAMPLED for one with four samples.
#define SCENE_COLOR 0
#include "frame/math.glsl"
#include "frame/scene_color.glsl"
#include "shaders/post/post.h"

layout(push_constant) uniform Push {
    PostConstants constants;
};

vec4 over_background(vec4 color, vec2 pixel) {
    const float outward = 2.0 * length(pixel - 0.5 * constants.size) / length(constants.size);
    const vec3 background = constants.background * (1.0 - constants.background_falloff * smoothstep(0.0, 1.0, outward));
    return color + (1.0 - color.a) * constants.opacity * vec4(background, 1.0);
}
