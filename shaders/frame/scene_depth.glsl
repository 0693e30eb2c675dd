// The depth of what is opaque, at binding 1. Define MULTISAMPLED for a target with four samples.
#include "frame/view.glsl"

#ifdef MULTISAMPLED
layout(binding = 1) uniform sampler2DMS scene_depth;

vec4 scene_depths(ivec2 pixel) {
    return vec4(texelFetch(scene_depth, pixel, 0).x, texelFetch(scene_depth, pixel, 1).x,
                texelFetch(scene_depth, pixel, 2).x, texelFetch(scene_depth, pixel, 3).x);
}
#else
layout(binding = 1) uniform sampler2D scene_depth;

vec4 scene_depths(ivec2 pixel) {
    return texelFetch(scene_depth, pixel, 0).xxxx;
}
#endif
