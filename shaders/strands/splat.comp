#version 460
#extension GL_GOOGLE_include_directive : require

#include "strands/common.glsl"

layout(binding = 3) readonly buffer Rest {
    vec4 rest[];
};
layout(binding = 6) buffer Roots {
    vec4 roots[];
};
layout(binding = 7) readonly buffer Current {
    vec4 current[];
};
layout(binding = 8) readonly buffer Speeds {
    vec4 speeds[];
};
layout(binding = 11) buffer Grid {
    int grid[];
};

void grid_add(uint channel, float cell, float value) {
    const int rounded = int(floor(value + 0.5));
    if (rounded != 0) atomicAdd(grid[job.first_cell + channel * grid_cells + uint(cell)], rounded);
}

#include "sim/grid_cells.inl"

#include "sim/root_rows.inl"

#include "sim/splat.inl"

void main() {
    take_job();
    splat_strands();
}
