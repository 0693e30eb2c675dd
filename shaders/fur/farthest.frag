#version 460
#extension GL_GOOGLE_include_directive : require
// Starts the depth of the fur's layer at each pixel's farthest sample.
#define MULTISAMPLED
#include "frame/scene_depth.glsl"

void main() {
    const vec4 d = scene_depths(ivec2(gl_FragCoord.xy));
    gl_FragDepth = view.far_depth == 0.0 ? min(min(d.x, d.y), min(d.z, d.w)) : max(max(d.x, d.y), max(d.z, d.w));
}
