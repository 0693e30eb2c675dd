#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

#include "strands/guides.glsl"

layout(binding = 10) writeonly buffer Shown {
    vec4 shown[];
};

#include "sim/show.inl"

void main() {
    take_job();
    find_ancestors();
    show_guides();
}
