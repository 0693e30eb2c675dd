#version 460
// Lists each cell that holds a point once, through a hash set with linear probing.

layout(local_size_x = 64) in;

layout(push_constant) uniform Constants {
    mat4 cells_from_points;
    uint index_count;
    uint slot_count;  // More than there are points, so a search always ends.
};

layout(binding = 0) readonly buffer Points {
    vec4 points[];
};
layout(binding = 1) readonly buffer Indices {
    uint indices[];
};
// 0 is a free slot.
layout(binding = 2) buffer Slots {
    uint slots[];
};
layout(binding = 3) writeonly buffer Cells {
    ivec4 cells[];
};
// A VkDrawIndirectCommand that starts as zeros.
layout(binding = 4) buffer Draw {
    uint vertex_count;
    uint cell_count;
};

void main() {
    const uint index = gl_GlobalInvocationID.x;
    if (index >= index_count) return;
    if (index == 0) vertex_count = 24;

    const vec3 point = points[indices[index]].xyz;
    const ivec3 cell = ivec3(floor((cells_from_points * vec4(point, 1.0)).xyz));
    const uvec3 wrapped = uvec3(cell) & 1023u;
    const uint key = 1u + (wrapped.x | wrapped.y << 10 | wrapped.z << 20);
    for (uint slot = key * 2654435761u % slot_count;; slot = (slot + 1) % slot_count) {
        const uint found = atomicCompSwap(slots[slot], 0u, key);
        if (found == 0) cells[atomicAdd(cell_count, 1u)] = ivec4(cell, 0);
        if (found == 0 || found == key) return;
    }
}
