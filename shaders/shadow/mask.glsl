// The characters' shadow on whatever the depth holds.
#define SPECIALISED
#define OWN_SHADOWS_ONLY
#include "frame/scene_depth.glsl"
#include "lighting/shadows.glsl"
#include "shaders/shadow/shadow.h"

layout(push_constant) uniform Push {
    MaskConstants constants;
};
layout(location = 0) out vec4 out_share;

void main() {
    const float depth = scene_depths(ivec2(gl_FragCoord.xy)).x;
    if (depth == view.far_depth || constants.slot >= lighting.shadow_count) discard;
    const vec3 position = (constants.scene_from_raster * raster_at(gl_FragCoord.xy, distance_from_depth(depth))).xyz;
    // The surface is in none of the maps, so its slope does not matter.
    const Occlusion occlusion = surface_occlusion(constants.slot, position, light_at(constants.slot, position).to_light,
                                                  gradient_noise(gl_FragCoord.xy));
    out_share = vec4(occlusion.open * through_hair(occlusion.fibres, lighting.hair_forward), 1.0);
}
