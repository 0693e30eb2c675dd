#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the points at either end of a segment that shows, so that shading has full waves and no other points. A thread
// takes a cluster.
#include "frame/work_list.glsl"
#include "shaders/hair/shading.h"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    uint job_count;
    uint cluster_count;
};
layout(binding = 0) readonly buffer Jobs {
    ShadeJob jobs[];
};
layout(binding = 1) readonly buffer Seen {
    uvec2 seen[];
};
layout(binding = 2) buffer Work {
    WorkList work;
    uint counts[];  // Of each job's points.
};
// A job, and where in its list a workgroup's points start.
layout(binding = 3) writeonly buffer Chunks {
    uvec2 chunks[];
};
// Each job's list starts where its points do.
layout(binding = 4) writeonly buffer Chosen {
    uint chosen[];
};
// The points that an earlier round has chosen.
layout(binding = 5) buffer Lit {
    uvec2 lit[];
};

uint job_of(uint cluster) {
    uvec2 range = uvec2(0u, job_count);
    while (range.x + 1u < range.y) {
        const uint middle = (range.x + range.y) / 2u;
        range = jobs[middle].first_cluster <= cluster ? uvec2(middle, range.y) : uvec2(range.x, middle);
    }
    return range.x;
}

void main() {
    if (gl_GlobalInvocationID.x >= cluster_count) return;
    const uint job = job_of(gl_GlobalInvocationID.x);
    const uint first = jobs[job].first_point;
    const uint cluster = first / cluster_points + gl_GlobalInvocationID.x - jobs[job].first_cluster;
    const uvec2 starts = seen[cluster];
    const uvec2 before = uvec2(cluster == 0u ? 0u : seen[cluster - 1u].y, starts.x);
    const uvec2 wanted = (starts | starts << point_stride | before >> (32u - point_stride)) & ~lit[cluster];
    lit[cluster] |= wanted;
    const uint count = uint(bitCount(wanted.x) + bitCount(wanted.y));
    if (count == 0u) return;

    uint place = atomicAdd(counts[job], count);
    const uint chunk = (place + shade_group_size - 1u) / shade_group_size * shade_group_size;
    if (chunk < place + count) {
        ADD_TO_LIST(work, slot, 1u);
        chunks[slot] = uvec2(job, chunk);
    }
    for (uint word = 0u; word < 2u; ++word) {
        for (uint bits = wanted[word]; bits != 0u; bits &= bits - 1u)
            chosen[first + place++] = cluster * cluster_points + 32u * word + uint(findLSB(bits));
    }
}
