#version 460
#extension GL_GOOGLE_include_directive : require
// Lays down the depth of a surface with holes. The colour pass then shades only the samples that it covered.
#include "shaders/surface/surface.h"

layout(constant_id = 0) const uint samples = 4u;
layout(push_constant) uniform Push {
    SurfaceConstants constants;
};
layout(binding = 7) uniform sampler2D color_map;
layout(location = 0) in vec4 in_position_u;
layout(location = 1) in vec4 in_normal_v;
layout(location = 2) in vec4 in_tangent;
layout(location = 3) in vec2 in_open_sky;

void main() {
    const float alpha = texture(color_map, vec2(in_position_u.w, in_normal_v.w)).a;
    // The edge is about a pixel wide however the map is magnified.
    const float coverage = clamp((alpha - constants.alpha_cutoff) / max(fwidth(alpha), 1e-4) + 0.5, 0.0, 1.0);
    gl_SampleMask[0] = (1 << int(coverage * float(samples) + 0.5)) - 1;
}
