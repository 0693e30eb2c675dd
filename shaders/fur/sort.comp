#version 460
#extension GL_GOOGLE_include_directive : require
// One round of a merge sort, far to near. Each item finds its own place by searching the other runs. Ties go by item,
// so the order in which they were queued does not matter, and pictures repeat exactly.
#include "shaders/fur/fur.h"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    SortConstants constants;
};
layout(binding = 0) readonly buffer Draw {
    uint vertices;
};
layout(binding = 1) readonly buffer From {
    uvec2 from[];
};
layout(binding = 2) writeonly buffer To {
    uvec2 to[];
};

uint count_before(uvec2 item, uint first, uint end) {
    uint low = first;
    while (low < end) {
        const uint middle = (low + end) / 2u;
        const uvec2 other = from[middle];
        const bool is_before = other.y < item.y || (other.y == item.y && other.x < item.x);
        low = is_before ? middle + 1u : low;
        end = is_before ? end : middle;
    }
    return low - first;
}

void main() {
    const uint count = vertices / constants.vertices_per_item;
    const uint index = gl_GlobalInvocationID.x;
    if (index >= count) return;
    const uvec2 item = from[index];
    const uint span = constants.run * merged_runs;
    const uint first = index / span * span;
    uint place = first;
    for (uint run = first; run < min(first + span, count); run += constants.run)
        place += count_before(item, run, min(run + constants.run, count));
    to[place] = item;
}
