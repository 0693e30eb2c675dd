#version 460
#extension GL_GOOGLE_include_directive : require
#include "keratin/geometry.glsl"
#include "keratin/pass.glsl"

layout(location = 0) out vec3 out_position;
layout(location = 1) out vec3 out_normal;
layout(location = 2) out vec2 out_uv;

void main() {
    const KeratinVertex vertex = keratin_vertex();
    out_position = vertex.position;
    out_normal = vertex.normal;
    out_uv = vertex.uv;
    gl_Position = keratin_project(vertex.position);
}
