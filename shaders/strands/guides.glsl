// The guides at the time of the frame. It takes bindings 3, 7 and 8, and starts with find_ancestors().

layout(constant_id = 0) const bool is_thinned = true;
layout(binding = 3) readonly buffer Rest {
    vec4 rest[];
};
layout(binding = 7) readonly buffer Current {
    vec4 current[];
};
layout(binding = 8) readonly buffer Previous {
    vec4 previous[];
};

#include "strands/ancestors.glsl"

Ancestor coarse_ancestor;
Ancestor fine_ancestor;
uint first_row;

void find_ancestors() {
    if (!is_thinned) return;
    coarse_ancestor = ancestor_among(job.awake.coarse == 0u ? job.awake.fine : job.awake.coarse);
    fine_ancestor = ancestor_among(job.awake.fine);
    first_row = uint(strand_row(job_lane, strand_rows).x);
}

vec3 between_steps(uint slot) {
    return mix(GATHER(previous, slot).xyz, GATHER(current, slot).xyz, groom.step_fraction);
}

vec3 sway_of(Ancestor ancestor, uint index) {
    const uint slot = slot_in(ancestor, index);
    return ancestor.scale * (between_steps(slot) - rest[slot].xyz);
}

// A guide that has just woken takes over from its ancestor by degrees.
vec3 guide_at(uint row) {
    if (!is_thinned) return between_steps(row * packet_lanes + job_lane % packet_lanes);
    const vec4 groomed = LOAD(rest, row);
    const vec3 sway =
        mix(sway_of(coarse_ancestor, row - first_row), sway_of(fine_ancestor, row - first_row), job.awake.fade);
    return groomed.w < 0.0 ? groomed.xyz : groomed.xyz + sway;
}
