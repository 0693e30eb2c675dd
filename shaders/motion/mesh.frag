#version 460
#extension GL_GOOGLE_include_directive : require
// A mesh's motion, or the full coverage of a coat's opaque part.
#include "frame/view.glsl"

layout(constant_id = 0) const bool is_motion = true;
layout(location = 0) in vec4 in_now;
layout(location = 1) in vec4 in_last;
layout(location = 0) out vec4 out_value;

void main() {
    out_value = is_motion ? vec4(motion_between(in_now, in_last), 0.0, 1.0) : vec4(1.0);
}
