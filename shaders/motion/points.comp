#version 460
#extension GL_GOOGLE_include_directive : require
// Finds where each drawn point was in the last frame. One that level of detail has only now brought in, or has moved
// along its strand, went as its character did.
#include "frame/points.glsl"
#include "shaders/motion/motion.h"

layout(local_size_x = cluster_points) in;
layout(push_constant) uniform Push {
    TrailConstants constants;
};
layout(binding = 0) readonly buffer Points {
    uvec4 points[];
};
layout(binding = 1) readonly buffer Earlier {
    uvec4 earlier[];
};
layout(binding = 2) readonly buffer Runs {
    MovedRun runs[];
};
layout(binding = 3) readonly buffer ClusterRuns {
    uint cluster_runs[];
};
layout(binding = 4) writeonly buffer Last {
    vec4 last[];
};

// Within the last run; beyond its end if it was not there.
uint earlier_index(PointRun now, PointRun before, uint index) {
    if (now.rows == 0u || before.rows == 0u) return now.rows == before.rows ? index : ~0u;
    const uint row = index / point_stride;
    const uint packet =
        row < first_row_of(now, now.finer_packets) ? row / (now.rows + 1u) : (row - now.finer_packets) / now.rows;
    if (rows_of(now, packet) != rows_of(before, packet)) return ~0u;
    return index + (first_row_of(before, packet) - first_row_of(now, packet)) * point_stride;
}

void main() {
    const uint cluster = gl_WorkGroupID.y * list_row + gl_WorkGroupID.x;
    if (cluster >= constants.count) return;
    const uint index = cluster * cluster_points + gl_LocalInvocationIndex;
    const MovedRun run = runs[cluster_runs[cluster]];
    const uint before = earlier_index(run.now, run.last, index - run.now.first);
    last[index] = before < run.last.count ? vec4(place_of(earlier[run.last.first + before]) + constants.shift, 1.0)
                                          : run.last_from_now * vec4(place_of(points[index]), 1.0);
}
