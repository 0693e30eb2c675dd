#version 460
#extension GL_GOOGLE_include_directive : require
// Blurs along a line: by a Gaussian along an axis, or evenly toward a point.
#include "shaders/post/post.h"

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Push {
    SmearConstants constants;
};
layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba16f) writeonly uniform image2D result;

void main() {
    const ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(texel, imageSize(result)))) return;
    const vec2 at = (vec2(texel) + 0.5) / vec2(imageSize(result));
    const bool is_radial = constants.closing != 0.0;
    vec4 sum = vec4(0.0);
    float weights = 0.0;
    for (int i = 0; i < smear_taps; ++i) {
        const float offset = float(i - smear_taps / 2);
        const float weight = is_radial ? 1.0 : exp(-0.5 * offset * offset / (smear_deviation * smear_deviation));
        const vec2 place =
            is_radial ? mix(constants.toward, at, exp(-constants.closing * float(i))) : at + offset * constants.toward;
        sum += weight * textureLod(source, place, 0.0);
        weights += weight;
    }
    imageStore(result, texel, sum / weights);
}
