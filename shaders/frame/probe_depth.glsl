// Counts, of 64 places spread over the depth, those that lie exactly on the near plane.
#include "frame/scene_depth.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 2) buffer Count {
    uint count;
};

void main() {
    const uvec2 pixel = (2u * gl_LocalInvocationID.xy + 1u) * view.size / 16u;
    if (scene_depths(ivec2(pixel)).x == 1.0 - view.far_depth) atomicAdd(count, 1u);
}
