#version 460
#extension GL_GOOGLE_include_directive : require
// The depth of a coat's opaque part.
#include "frame/view.glsl"

layout(binding = 1) readonly buffer Hull {
    MeshVertex hull[];
};

void main() {
    gl_Position = view.clip_from_scene * vec4(hull[gl_VertexIndex].position, 1.0);
}
