#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the segments of those clusters that may show, so that binning has full waves. A workgroup takes a cluster.
#include "frame/points.glsl"
#include "hair/cull.glsl"

layout(binding = 4) readonly buffer Clusters {
    uint clusters[];
};
layout(binding = 5) readonly buffer Points {
    uvec4 points[];
};
layout(binding = 6) writeonly buffer Segments {
    uint segments[];
};

// `margin` is how far it may be from its chord, with its radius.
bool shows(uvec4 start, uvec4 end, float margin) {
    const vec4 a = view.raster_from_scene * vec4(place_of(start), 1.0);
    const vec4 b = view.raster_from_scene * vec4(place_of(end), 1.0);
    const vec3 from = vec3(a.xy / a.w, a.z);
    const vec3 to = vec3(b.xy / b.w, b.z);
    // Away from the view's axis, a move in depth is one across the screen too.
    const float slope = view.projection.z;
    const vec2 aside = slope * max(abs(from.xy - view.axis), abs(to.xy - view.axis));
    const vec2 pixels =
        margin * sqrt(aside * aside + view.focal_lengths * view.focal_lengths) / (min(a.w, b.w) - slope * margin);
    const vec3 low = min(from, to) - vec3(pixels, margin);
    return may_show(low, max(from, to) + vec3(pixels, margin), low.z - abs(to.z - from.z));
}

void main() {
    if (listed_slot() >= state.clusters.count) return;
    const uint cluster = clusters[listed_slot()];
    const uint index = cluster * cluster_points + gl_LocalInvocationIndex;
    const uvec4 start = points[index];
    if (ends_strand(start) || !shows(start, points[index + point_stride], -boxes[cluster].low.w)) return;
    ADD_TO_LIST(state.segments, slot, gl_WorkGroupSize.x);
    segments[slot] = index;
}
