#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the clusters that are in the view, and not hidden in all the tiles that they cover.
#include "hair/cull.glsl"

layout(binding = 4) writeonly buffer Clusters {
    uint clusters[];
};

bool shows(ClusterBox box) {
    if (box.low.x > box.high.x) return false;
    vec3 low = vec3(huge);
    vec3 high = vec3(-huge);
    for (uint corner = 0u; corner < 8u; ++corner) {
        const vec3 place = mix(box.low.xyz, box.high.xyz, bvec3(uvec3(corner) & uvec3(1u, 2u, 4u)));
        const vec4 raster = view.raster_from_scene * vec4(place, 1.0);
        low = min(low, vec3(raster.xy / raster.w, raster.z));
        high = max(high, vec3(raster.xy / raster.w, raster.z));
    }
    return may_show(low, high, low.z - box.high.w);
}

void main() {
    const uint cluster = gl_GlobalInvocationID.x;
    if (cluster * cluster_points >= constants.point_count || !shows(boxes[cluster])) return;
    ADD_TO_LIST(state.clusters, slot, 1u);
    clusters[slot] = cluster;
}
