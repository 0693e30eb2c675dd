// Lays fog over the samples that have a depth. Its density falls exponentially with height, which integrates exactly.
#include "frame/scene_depth.glsl"
#include "shaders/environment/fog.h"

layout(push_constant) uniform Push {
    FogConstants constants;
};
layout(location = 0) out vec4 out_color;

vec3 place_at(float away) {
    return (constants.scene_from_raster * raster_at(gl_FragCoord.xy, away)).xyz;
}

void main() {
    const vec4 depths = scene_depths(ivec2(gl_FragCoord.xy));
    const vec4 drawn = vec4(notEqual(depths, vec4(view.far_depth)));
    if (drawn == vec4(0.0)) discard;
    const vec3 from = place_at(0.0);
    const vec3 to = place_at(distance_from_depth(dot(depths, drawn) / dot(drawn, drawn)));
    const vec2 thinning = clamp(constants.falloff * (vec2(from.y, to.y) - constants.level), -30.0, 30.0);
    const float rise = thinning.y - thinning.x;
    const float mean = abs(rise) < 1e-3 ? exp(-thinning.x) : (exp(-thinning.x) - exp(-thinning.y)) / rise;
    out_color = (1.0 - exp(-constants.density * mean * distance(from, to))) * vec4(constants.color, 1.0);
    gl_SampleMask[0] = int(dot(drawn, vec4(1.0, 2.0, 4.0, 8.0)));
}
