// Resolves the samples, adds the background and the effects, and tone maps.
#include "post/source.glsl"

layout(constant_id = 0) const bool softens = false;
layout(constant_id = 1) const bool glows = false;
layout(constant_id = 2) const bool has_shafts = false;
layout(constant_id = 3) const bool adapts = false;
layout(constant_id = 4) const uint tone_mapping = tone_neutral;
layout(constant_id = 5) const bool target_encodes = false;

layout(binding = 1) uniform sampler2D soft;
layout(binding = 2) uniform sampler2D glow;
layout(binding = 3) uniform sampler2D shafts;
layout(binding = 4) uniform sampler2D stops;
layout(location = 0) out vec4 out_color;

vec4 with_effects(vec4 color) {
    const vec2 at = gl_FragCoord.xy / (ceil(constants.size / float(post_shrink)) * float(post_shrink));
    if (softens) color = mix(color, textureLod(soft, at, 0.0), constants.softening);
    if (!glows && !has_shafts) return color;
    vec3 added = glows ? constants.glow * textureLod(glow, at, 0.0).rgb : vec3(0.0);
    if (has_shafts) added += constants.shafts * textureLod(shafts, at, 0.0).rgb;
    // Light over nothing needs some alpha to show in a picture with straight alpha.
    return vec4(color.rgb + added, color.a + (1.0 - color.a) * saturate(max(max(added.r, added.g), added.b)));
}

// Unchanged up to a knee; above it the brightest channel nears 1 along a hyperbola, and the colour pales as it does.
// It is the shoulder of Khronos's PBR Neutral curve, without the toe, which would crush dark hair.
vec3 neutral(vec3 color) {
    const float knee = 0.76;
    const float peak = max(max(color.r, color.g), max(color.b, knee));
    const float new_peak = 1.0 - square(1.0 - knee) / (peak + 1.0 - 2.0 * knee);
    return mix(vec3(new_peak), color * (new_peak / peak), 1.0 / (0.15 * (peak - new_peak) + 1.0));
}

// Narkowicz's fit to the ACES curve, scaled to keep middle grey.
vec3 filmic(vec3 color) {
    const vec3 x = 0.72 * color;
    return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
}

vec3 encode_srgb(vec3 linear) {
    return mix(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, 12.92 * linear, lessThan(linear, vec3(0.0031308)));
}

void main() {
    const vec4 color = with_effects(over_background(resolve(ivec2(gl_FragCoord.xy)), gl_FragCoord.xy));
    if (tone_mapping == tone_raw) {
        out_color = color;
        return;
    }

    vec3 shown = max(color.rgb, 0.0) * (constants.exposure / max(color.a, 1e-6));
    if (adapts) shown *= exp2(constants.auto_exposure * texelFetch(stops, ivec2(0), 0).x);
    if (tone_mapping == tone_neutral) shown = neutral(shown);
    if (tone_mapping == tone_filmic) shown = filmic(shown);
    shown = min(shown, 1.0);
    // Under half a step of dither hides the bands in smooth gradients, and leaves black and white as they are.
    const float dither = (gradient_noise(gl_FragCoord.xy) - 0.5) * (0.98 / 255.0);
    const vec3 encoded_per_linear = min(vec3(12.92), 0.44 * inversesqrt(max(shown, 1e-6)));
    shown = target_encodes ? shown + dither / encoded_per_linear : encode_srgb(shown) + dither;
    out_color = vec4(shown, color.a);
}
