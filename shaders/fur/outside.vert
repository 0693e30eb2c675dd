#version 460
#extension GL_GOOGLE_include_directive : require
// The depth of a coat's tips.
#include "fur/coat.glsl"

void main() {
    gl_Position = view.clip_from_scene * vec4(place_at(posed[gl_VertexIndex], 1.0), 1.0);
}
