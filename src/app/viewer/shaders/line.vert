#version 460
#extension GL_GOOGLE_include_directive : require

#include "line.glsl"

layout(binding = 0) readonly buffer Points {
    vec4 points[];
};

void main() {
    emit(points[gl_VertexIndex].xyz);
}
