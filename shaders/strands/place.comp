#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

#include "strands/guides.glsl"
#include "strands/mesh.glsl"
#include "strands/output.glsl"

#include "sim/place.inl"

void main() {
    take_job();
    find_ancestors();
    place_strands();
}
