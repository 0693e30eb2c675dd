#version 460
#extension GL_GOOGLE_include_directive : require
#include "frame/view.glsl"

layout(push_constant) uniform Push {
    mat3x4 scene_from_character;  // Its rows.
};
layout(binding = 1) readonly buffer Vertices {
    MeshVertex vertices[];
};
layout(binding = 2) readonly buffer Last {
    vec4 last[];
};
layout(location = 0) out vec4 out_now;
layout(location = 1) out vec4 out_last;

// It must agree exactly with surface.vert.
invariant gl_Position;

void main() {
    const vec4 position = vec4(vec4(vertices[gl_VertexIndex].position, 1.0) * scene_from_character, 1.0);
    out_now = gl_Position = view.clip_from_scene * position;
    out_last = view.last_clip_from_scene * last[gl_VertexIndex];
}
