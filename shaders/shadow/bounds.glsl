// Grows a light's box. Only the GPU knows where skinned meshes and simulated hair are. It takes binding 2.
#define SPECIALISED
#include "shadow/light_space.glsl"

layout(local_size_x = 64) in;
layout(binding = 2) buffer Bounds {
    uint bounds[];
};

vec3 low = vec3(huge);
vec3 high = vec3(-huge);

void include(vec3 position) {
    low = min(low, position);
    high = max(high, position);
}

void grow_box(uint slot, uint box) {
    if (low.x > high.x) return;
    const uint first = first_word(slot, box);
    for (int axis = 0; axis < 3; ++axis) {
        atomicMax(bounds[first + axis], encode_bound(high[axis]));
        atomicMax(bounds[first + 3 + axis], encode_bound(-low[axis]));
    }
}
