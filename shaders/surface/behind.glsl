// Copies the picture and its distances, for lenses to look through.
#define SCENE_COLOR 2
#include "frame/scene_color.glsl"
#include "frame/scene_depth.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 3, rgba16f) writeonly uniform image2D behind;
layout(binding = 4, r32f) writeonly uniform image2D distances;

void main() {
    const ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(uvec2(pixel), view.size))) return;
    imageStore(behind, pixel, resolve(pixel));
    const vec4 depths = scene_depths(pixel);
    float nearest = huge;
    for (int i = 0; i < 4; ++i) nearest = min(nearest, distance_from_depth(depths[i]));
    imageStore(distances, pixel, vec4(nearest));
}
