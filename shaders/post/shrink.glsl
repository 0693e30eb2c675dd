// Makes the small pictures that the effects start from: all of it, what glows, and what sends out shafts.
#include "post/source.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 1, rgba16f) writeonly uniform image2D whole;
layout(binding = 2, rgba16f) writeonly uniform image2D bright;
layout(binding = 3, rgba16f) writeonly uniform image2D shining;

// A source behind the scene, uneven around its middle as light through water or leaves is.
float source_at(vec2 pixel) {
    const vec2 away = (pixel - constants.shaft_source * constants.size) / constants.size.y;
    const float angle = atan(away.y, away.x == 0.0 ? 1e-9 : away.x);
    const float rays =
        0.5 + 0.25 * sin(17.0 * angle + 2.0 * sin(5.0 * angle)) + 0.25 * sin(41.0 * angle + 3.0 * sin(11.0 * angle));
    return 3.0 * square(rays) * exp(-3.0 * dot(away, away));
}

void main() {
    const ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(texel, imageSize(whole)))) return;
    const vec2 middle = (vec2(texel) + 0.5) * float(post_shrink);
    vec4 sum = vec4(0.0);
    vec3 excess = vec3(0.0);
    for (uint i = 0u; i < post_shrink * post_shrink; ++i) {
        const vec4 color =
            resolve(min(texel * int(post_shrink) + ivec2(i % post_shrink, i / post_shrink), ivec2(constants.size) - 1));
        const vec3 shown = over_background(color, middle).rgb;
        sum += color;
        excess += shown * saturate(1.0 - constants.glow_threshold / max(max(shown.r, shown.g), max(shown.b, 1e-9)));
    }
    sum /= float(post_shrink * post_shrink);
    excess /= float(post_shrink * post_shrink);
    imageStore(whole, texel, over_background(sum, middle));
    imageStore(bright, texel, vec4(excess, 0.0));
    imageStore(shining, texel, vec4(excess + (1.0 - sum.a) * source_at(middle) * constants.shaft_color, 0.0));
}
