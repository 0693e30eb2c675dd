#version 460
#extension GL_GOOGLE_include_directive : require
// Hands on where the vertices of a mesh were in the last frame, and remembers where they are now.
#include "shaders/frame/frame.h"
#include "shaders/motion/motion.h"

layout(local_size_x = 128) in;
layout(push_constant) uniform Push {
    TrailConstants constants;
};
layout(binding = 0) readonly buffer Source {
    MeshVertex vertices[];
};
layout(binding = 1) buffer Seen {
    vec4 seen[];
};
layout(binding = 2) writeonly buffer Last {
    vec4 last[];
};

void main() {
    const uint index = gl_GlobalInvocationID.x;
    if (index >= constants.count) return;
    const vec4 now = constants.scene_from_source * vec4(vertices[index].position, 1.0);
    last[index] = constants.is_new != 0u ? now : seen[index] + vec4(constants.shift, 0.0);
    seen[index] = now;
}
