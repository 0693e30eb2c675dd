#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

#include "strands/mesh.glsl"

layout(constant_id = 0) const bool any_wakes = true;
layout(binding = 3) readonly buffer Rest {
    vec4 rest[];
};
layout(binding = 6) buffer Roots {
    vec4 roots[];
};
layout(binding = 7) buffer Current {
    vec4 current[];
};
layout(binding = 13) buffer Frames {
    vec4 frames[];
};
layout(binding = 14) buffer Speeds {
    vec4 speeds[];
};
layout(binding = 15) buffer Contacts {
    vec4 contacts[];
};
layout(binding = 8) buffer Previous {
    vec4 previous[];
};

#include "sim/root_rows.inl"

#include "sim/roots.inl"
#include "strands/ancestors.glsl"

// Starts a guide that has not been simulated, bent and moving as its ancestor is.
void wake_strand() {
    const Rigid now = root_on_mesh();
    STORE(roots, PACKET * rows_per_root + root_soil, vec4(soil_at_root(), 0.0));
    store_root(root_now, now);
    store_root(root_last_frame, now);
    store_root(root_last_step, now);
    store_root(root_last_motion, make_rigid(no_turn(), vec3(0.0)));
    mark_asleep();

    const Ancestor ancestor = ancestor_among(job.known);
    const uvec2 rows = uvec2(LOAD(strands, PACKET * rows_per_strand + strand_rows).xy);
    vec3 point = vec3(0.0);
    vec3 last_groomed = vec3(0.0);
    for (uint i = 0u; i < rows.y; ++i) {
        const vec4 groomed = LOAD(rest, rows.x + i);
        const bool is_free = i > 0u && groomed.w >= 0.0;
        const uint slot = slot_in(ancestor, i);
        const vec4 frame = is_free ? GATHER(frames, slot) : no_turn();
        const vec3 speed = is_free ? ancestor.scale * GATHER(speeds, slot).xyz : vec3(0.0);
        point = is_free ? point + turned(frame, groomed.xyz - last_groomed) : groomed.xyz;
        last_groomed = groomed.xyz;
        STORE(current, rows.x + i, vec4(point, 0.0));
        STORE(previous, rows.x + i, vec4(point - speed, 0.0));
        STORE(frames, rows.x + i, frame);
        STORE(speeds, rows.x + i, vec4(speed, 0.0));
        STORE(contacts, rows.x + i, vec4(0.0));
    }
}

void main() {
    take_job();
    if (any_wakes && groom.reset == 0u && job_lane >= job.known) {
        wake_strand();
    } else {
        move_roots();
    }
}
