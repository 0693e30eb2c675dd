#version 460
#extension GL_GOOGLE_include_directive : require
// Lays the fur's layer over the samples that are not on something in front of it.
#include "frame/view.glsl"

layout(binding = 2) uniform sampler2D layer_color;
layout(binding = 3) uniform sampler2D layer_depth;
layout(location = 0) out vec4 out_color;

// The samples of one slanted surface lie within this many pixels' widths of each other.
const float slant = 4.0;

void main() {
    out_color = texelFetch(layer_color, ivec2(gl_FragCoord.xy), 0);
    if (out_color.a == 0.0) discard;
    const float away = min(distance_from_depth(texelFetch(layer_depth, ivec2(gl_FragCoord.xy), 0).x), 1e20);
    const float pixel = (view.projection.z * away + view.projection.w) / view.focal_length;
    gl_FragDepth = saturate(depth_from_distance(max(away - slant * pixel, 0.0)));
}
