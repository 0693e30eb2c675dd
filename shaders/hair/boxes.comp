#version 460
#extension GL_GOOGLE_include_directive : require
// Puts a box around each cluster, once for all views. A thread takes one of its strands.
#include "frame/math.glsl"
#include "frame/points.glsl"

layout(local_size_x = 4u * point_stride) in;
layout(push_constant) uniform Push {
    uint point_count;
};
layout(binding = 0) readonly buffer Points {
    uvec4 points[];
};
layout(binding = 1) writeonly buffer Boxes {
    ClusterBox boxes[];
};

shared ClusterBox parts[gl_WorkGroupSize.x];

// A Catmull-Rom segment strays from its chord by at most 2/27 of the bend at each of its ends.
ClusterBox box_along(uint first) {
    ClusterBox box = ClusterBox(vec4(huge), vec4(-huge));
    uvec4 start = points[first];
    const uvec4 before = first < point_stride ? uvec4(last_point_bit) : points[first - point_stride];
    uvec4 end = points[first + point_stride];
    vec3 last_chord = ends_strand(before) ? vec3(0.0) : place_of(start) - place_of(before);
    for (uint row = 0u; row < cluster_points / point_stride; ++row) {
        const uvec4 after = points[min(first + (row + 2u) * point_stride, point_count - 1u)];
        const vec3 chord = ends_strand(start) ? vec3(0.0) : place_of(end) - place_of(start);
        const vec3 next_chord = ends_strand(end) ? vec3(0.0) : place_of(after) - place_of(end);
        const vec3 stray = (2.0 / 27.0) * (abs(chord - last_chord) + abs(next_chord - chord));
        const vec3 margin = stray + max(radius_of(start), radius_of(end));
        const float furthest = length(stray) + max(radius_of(start), radius_of(end));
        if (!ends_strand(start)) {
            box.low = min(box.low, vec4(min(place_of(start), place_of(end)) - margin, -furthest));
            box.high = max(box.high, vec4(max(place_of(start), place_of(end)) + margin, length(chord) + furthest));
        }
        last_chord = chord;
        start = end;
        end = after;
    }
    return box;
}

void main() {
    const uint thread = gl_LocalInvocationIndex;
    const uint cluster = gl_GlobalInvocationID.x / point_stride;
    const bool exists = cluster * cluster_points < point_count;
    ClusterBox box = box_along((exists ? cluster * cluster_points : 0u) + thread % point_stride);
    for (uint apart = 4u; apart > 0u; apart /= 4u) {
        if (thread % point_stride < 4u * apart) parts[thread] = box;
        barrier();
        for (uint i = 1u; i < 4u; ++i) {
            if (thread % point_stride >= apart) continue;
            box.low = min(box.low, parts[thread + i * apart].low);
            box.high = max(box.high, parts[thread + i * apart].high);
        }
    }
    if (exists && thread % point_stride == 0u) boxes[cluster] = box;
}
