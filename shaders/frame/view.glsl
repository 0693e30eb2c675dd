#ifndef KERATIN_VIEW_GLSL
#define KERATIN_VIEW_GLSL
#include "frame/math.glsl"
#include "shaders/frame/frame.h"

layout(binding = 0) uniform ViewBlock {
    ViewData view;
};

vec3 toward_eye(vec3 position) {
    return normalize_or(view.eye.xyz - position * view.eye.w, vec3(0.0, 0.0, 1.0));
}

// Distances are measured from the near plane.
float depth_from_distance(float d) {
    return (view.projection.x * d + view.projection.y) / (view.projection.z * d + view.projection.w);
}

float distance_from_depth(float depth) {
    const float divisor = abs(view.projection.z * depth - view.projection.x);
    return divisor > 1e-20 ? abs(view.projection.y - view.projection.w * depth) / divisor : huge;
}

vec4 raster_at(vec2 pixel, float away) {
    const float w = view.projection.z * away + view.projection.w;
    return vec4(pixel * w, away, w);
}

// What to add to a place's UV in the picture to find where it was. Both are in clip space.
vec2 motion_between(vec4 now, vec4 last) {
    return 0.5 * (last.xy / max(last.w, 1e-9) - now.xy / now.w) + view.jitter.xy;
}

#endif
