#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

#include "strands/fields.glsl"
#include "strands/mesh.glsl"
#include "strands/output.glsl"

layout(binding = 3) readonly buffer Rest {
    vec4 rest[];
};
layout(binding = 9) readonly buffer Limits {
    vec4 limits[];
};
layout(binding = 10) readonly buffer Shown {
    vec4 shown[];
};
layout(binding = 12) readonly buffer Residuals {
    vec4 residuals[];
};

#include "sim/collide_segment.inl"
#include "sim/profile.inl"

#include "sim/follow.inl"

void main() {
    take_job();
    follow_guides();
}
