// Gathers things to draw, for sort.comp to put in order. It takes bindings 14 and 15.
#include "frame/view.glsl"

// A VkDrawIndirectCommand, which starts cleared.
layout(binding = 14) buffer QueueDraw {
    uint queued_vertices;
    uint queued_instances;
};
layout(binding = 15) writeonly buffer QueueItems {
    uvec2 queued[];
};

void enqueue(uint item, vec3 position, uint vertices) {
    const float away = max((view.raster_from_scene * vec4(position, 1.0)).z, 0.0);
    const uint before = atomicAdd(queued_vertices, vertices);
    if (before == 0u) queued_instances = 1u;
    queued[before / vertices] = uvec2(item, ~floatBitsToUint(away));
}
