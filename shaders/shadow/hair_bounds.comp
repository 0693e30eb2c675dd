#version 460
#extension GL_GOOGLE_include_directive : require
// A light in y. A workgroup takes a cluster at a time.
#include "shadow/bounds.glsl"
#include "shadow/casters.glsl"

void main() {
    const uint slot = gl_GlobalInvocationID.y;
    const LightSpace space = space_for(slot);
    for (uint i = gl_WorkGroupID.x; i < cluster_count; i += gl_NumWorkGroups.x) {
        const uvec4 point = points[clusters[i] * cluster_points + gl_LocalInvocationIndex];
        if (casts_shadow(point)) include(project_hair(space, to_light_space(space, place_of(point))).xyz);
    }
    grow_box(slot, hair_box);
}
