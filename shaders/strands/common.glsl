// What every kernel of the strand solver has on the GPU. Each starts with take_job().
#define LANE job_lane
#define FIRST(buffer) buffer##_first
#define MOMENT_LISTS moments[job.moment_index]
#include "sim/lanes.glsl"

#include "shaders/strands/jobs.h"

layout(local_size_x = packets_per_group * packet_lanes) in;
layout(push_constant) uniform Push {
    StrandConstants constants;
};
layout(binding = 0) readonly buffer Moments {
    Moment moments[];
};
layout(binding = 1) readonly buffer Jobs {
    StrandJob jobs[];
};
layout(binding = 2) readonly buffer Strands {
    vec4 strands[];
};
layout(binding = 19) readonly buffer GroupJobs {
    uint group_jobs[];
};

StrandJob job;
uint job_lane;  // The strand's rank.
Moment moment;  // But for its arrays, which stay in memory.

void take_job() {
    job = jobs[group_jobs[gl_WorkGroupID.x]];
    job_lane = gl_GlobalInvocationID.x - job.first_group * gl_WorkGroupSize.x;
    moment.rotation = MOMENT_LISTS.rotation;
    moment.translation = MOMENT_LISTS.translation;
    moment.frame_fraction = MOMENT_LISTS.frame_fraction;
    moment.fall = MOMENT_LISTS.fall;
    moment.seconds = MOMENT_LISTS.seconds;
    moment.flow = MOMENT_LISTS.flow;
    moment.inherited_motion = MOMENT_LISTS.inherited_motion;
    moment.water = MOMENT_LISTS.water;
    moment.buoyancy = MOMENT_LISTS.buoyancy;
    moment.water_drag = MOMENT_LISTS.water_drag;
    moment.max_change = MOMENT_LISTS.max_change;
    moment.capsule_count = MOMENT_LISTS.capsule_count;
    moment.step_growth = MOMENT_LISTS.step_growth;
    moment.field_count = MOMENT_LISTS.field_count;
}

#define groom job.groom

// The characters of a dispatch share these,
const uint strands_first = 0u;
const uint rest_first = 0u;
const uint residuals_first = 0u;
const uint limits_first = 0u;
const uint goal_first = 0u;
// and each has its own part of these.
#define roots_first (job.slot * constants.root_stride)
#define frames_first (job.slot * constants.state_stride)
#define speeds_first frames_first
#define contacts_first frames_first
#define current_first ((2u * job.slot + job.parity) * constants.state_stride)
#define previous_first ((2u * job.slot + 1u - job.parity) * constants.state_stride)
#define scratch_first job.first_scratch
#define shown_first job.first_scratch

#include "sim/algebra.inl"
