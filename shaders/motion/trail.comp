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
layout(binding = 1) writeonly buffer Seen {
    vec4 seen[];
};
layout(binding = 2) writeonly buffer Last {
    vec4 last[];
};
layout(binding = 3) readonly buffer Earlier {
    vec4 earlier[];
};
layout(binding = 4) readonly buffer Jobs {
    TrailJob jobs[];
};

void main() {
    const uint index = gl_GlobalInvocationID.x;
    if (index >= constants.count) return;
    const TrailJob job = jobs[gl_GlobalInvocationID.y];
    const vec4 now = job.scene_from_character * vec4(vertices[job.first_vertex + index].position, 1.0);
    last[job.first + index] = job.is_new != 0u ? now : earlier[job.last_first + index] + vec4(constants.shift, 0.0);
    seen[job.first + index] = now;
}
