#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

#include "strands/fields.glsl"

layout(binding = 3) readonly buffer Rest {
    vec4 rest[];
};
layout(binding = 9) buffer Limits {
    vec4 limits[];
};

#include "sim/limits.inl"

void main() {
    take_job();
    measure_limits();
}
