#version 460
#extension GL_GOOGLE_include_directive : require
// Lists, for each light in y, the clusters of hair that are not wholly in a mesh's shadow. Whatever such a one would shadow
// has no light to lose.
#define SPECIALISED
#define OWN_SHADOWS_ONLY
#include "frame/work_list.glsl"
#include "lighting/shadows.glsl"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    uint cluster_count;
};
layout(binding = 0) readonly buffer Boxes {
    ClusterBox boxes[];
};
layout(binding = 3) readonly buffer Clusters {
    uint clusters[];
};
// Each item is a cluster, with its light in the top byte.
layout(binding = 1) buffer Lit {
    WorkList list;
    uint lit[];
};

const int taps_across = 4;

bool is_lit(uint slot, ClusterBox box) {
    const LightSpace space = space_of(slot);
    const vec3 centre = to_light_space(space, 0.5 * (box.low.xyz + box.high.xyz));
    const mat3 beam = beam_at(space, centre);
    const mat3 beam_from_scene = transpose(beam) * space.from_scene;
    // Filters read the hair's map for some way around a place that is lit.
    const float margin = 2.0 * lighting.shadow_softness + 2.0 * project_hair(space, centre).w / fits[slot].hair.texels_per_unit;
    const vec3 reach = margin + mat3(abs(beam_from_scene[0]), abs(beam_from_scene[1]), abs(beam_from_scene[2])) * (0.5 * (box.high.xyz - box.low.xyz));
    const MeshMap map = mesh_map_of(slot, space);
    for (int tap = 0; tap < taps_across * taps_across; ++tap) {
        const vec2 across = vec2(tap % taps_across, tap / taps_across) * (2.0 / float(taps_across - 1)) - 1.0;
        if (mesh_visibility(map, space, centre + beam * (reach * vec3(across, -1.0))) > 0.0) return true;
    }
    return false;
}

void main() {
    if (gl_GlobalInvocationID.x >= cluster_count) return;
    const uint cluster = clusters[gl_GlobalInvocationID.x];
    const ClusterBox box = boxes[cluster];
    if (box.low.x > box.high.x || (lighting.shadow_size != 0u && !is_lit(gl_GlobalInvocationID.y, box))) return;
    ADD_TO_LIST(list, slot, 1u);
    lit[slot] = gl_GlobalInvocationID.y << 24 | cluster;
}
