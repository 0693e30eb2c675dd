// A fibre's R, TT, TRT and residual lobes (Marschner et al. 2003, in the form of Chiang et al. 2016), under light that
// has come straight and light that other fibres have scattered.
#include "fibre/transport.glsl"

layout(constant_id = 4) const bool has_glints = true;
layout(binding = table_binding) uniform sampler2D fibre_table;

const vec4 lobe_variances = vec4(1.0, 0.25, 4.0, 4.0);

// What does not depend on the light.
struct Fibre {
    // The eye's inclination as the cuticle shifts it for each lobe.
    vec4 shifted_sines;
    vec4 shifted_cosines;
    // What the lobes carry over all directions.
    vec3 r_tt_trt;  // Before absorption.
    vec3 crossing;  // What is left after once through the fibre.
    vec3 residual;
    Moments own;
    Moments around;
    float twice_through;   // The power of the cardioid that is as wide as TT twice over.
    vec3 bounce_variance;  // What one bounce in the hair around adds along the strand.
};

vec4 table_at(float column, float sin_eye) {
    const vec2 texel = vec2(column, abs(sin_eye) * float(table_rows - 1u)) + 0.5;
    return textureLod(fibre_table, texel / vec2(table_columns, table_rows), 0.0);
}

Moments moments_of(mat3 lobes, vec3 once, vec3 twice, vec3 residual) {
    const mat3 carried = mat3(vec3(1.0), once, twice);
    return Moments(carried * lobes[0] + residual, carried * lobes[1], max(carried * lobes[2], 0.0));
}

Fibre make_fibre(Strand strand) {
    Fibre fibre;
    // Shifting the eye rather than the light leaves each lobe's integral over the lights at one.
    fibre.shifted_sines = strand.sin_eye * look.shift_cosines + strand.cos_eye * look.shift_sines;
    fibre.shifted_cosines = abs(strand.cos_eye * look.shift_cosines - strand.sin_eye * look.shift_sines);

    const float column = float(table_moments);
    const mat3 lobes = mat3(table_at(column, strand.sin_eye).xyz, table_at(column + 1.0, strand.sin_eye).xyz,
                            table_at(column + 2.0, strand.sin_eye).xyz);
    const float rest = max(1.0 - lobes[0].x - lobes[0].y - lobes[0].z, 0.0);
    // The mean chord across the fibre, to second order in the refracted offset.
    const float inner = square(look.ior) - square(strand.sin_eye);
    const float chord = 2.0 * (1.0 - square(strand.cos_eye) / (6.0 * inner)) * look.ior * inversesqrt(inner);
    fibre.r_tt_trt = lobes[0];
    fibre.crossing = exp(-strand.absorption * chord);
    fibre.residual = rest * fibre.crossing * fibre.crossing * fibre.crossing;
    fibre.own = moments_of(lobes, fibre.crossing, fibre.crossing * fibre.crossing, fibre.residual);

    const vec3 pigmented = exp(-strand.common_absorption * chord);
    const vec3 once = mix(pigmented, vec3(1.0), look.grey);
    const vec3 twice = mix(pigmented * pigmented, vec3(1.0), look.grey);
    const vec3 more = rest * mix(pigmented * pigmented * pigmented, vec3(1.0), look.grey);
    fibre.around = moments_of(lobes, once, twice, more);
    fibre.bounce_variance = look.variance *
                            (lobes[0].x + 0.25 * lobes[0].y * once + 4.0 * (lobes[0].z * twice + more)) /
                            fibre.around.zeroth;
    // A fibre that lies askew moves light off the cone, and the more the further it turns it.
    fibre.bounce_variance += 0.5 * look.disorder * (1.0 - fibre.around.first / fibre.around.zeroth);
    const float kept = min(square(lobes[1].y / max(lobes[0].y, 1e-6)), 0.99);
    fibre.twice_through = kept / (1.0 - kept);
    return fibre;
}

// exp(-x) I0(x), within 0.3% (a rational fit that keeps both limits).
vec4 scaled_bessel(vec4 x) {
    return sqrt((1.0 + x * (0.38400 + x * 0.56877)) / (1.0 + x * (2.51805 + x * (1.94608 + x * 3.57369))));
}

// The longitudinal term of d'Eon et al. 2011 for four lobes, in a form that cannot overflow.
vec4 longitudinal(vec4 sin_eye, vec4 cos_eye, float sin_light, vec4 variance) {
    const vec4 cosines = cos_eye * cosine_from_sine(sin_light);
    const vec4 s = 1.0 / variance;
    const vec4 scale = s + 0.5 / (1.0 + s * (1.0 + s * (0.5 + 0.7 * s)));  // s / (1 - exp(-2 s)), within 0.5%.
    return scale * exp(s * min(cosines - sin_eye * sin_light - 1.0, 0.0)) * scaled_bessel(s * cosines);
}

// The azimuth at which TRT gathers, for an index of refraction.
float caustic_azimuth(Strand strand, float ior) {
    const float bravais = sqrt(max(square(ior) - square(strand.sin_eye), 1e-4)) / max(strand.cos_eye, 1e-3);
    const float offset = sqrt(saturate((4.0 - square(bravais)) / 3.0));
    return min(abs(4.0 * asin(min(offset / bravais, 1.0)) - 2.0 * asin(offset)), 0.5 * pi);
}

// To TRT, an elliptical fibre is a round one whose index depends on the side that it is seen from. That moves the
// caustics, and the table's lobe is stretched to follow them. Glints are the same caustics, sharp.
float eccentric_trt(Strand strand, Fibre fibre, vec3 to_light, float azimuth) {
    const vec3 halfway = to_light + strand.to_eye;
    const vec2 facing = vec2(dot(halfway, strand.long_axis - strand.tangent * dot(strand.long_axis, strand.tangent)),
                             dot(halfway, cross(strand.tangent, strand.long_axis)));
    const float squared = square(look.eccentricity);
    const float ior =
        2.0 - look.ior +
        2.0 * (look.ior - 1.0) * mix(squared, 1.0 / squared, square(facing.x) / max(dot(facing, facing), 1e-20));
    const float caustic = caustic_azimuth(strand, ior);
    const float blur = 3.0 * look.logistic_scale + 0.2;
    const float stretch = length(vec2(caustic_azimuth(strand, look.ior), blur)) / length(vec2(caustic, blur));
    const float smooth_lobe =
        azimuth * stretch > pi
            ? 0.0
            : stretch * table_at(azimuth * stretch / pi * float(table_azimuths - 1u), strand.sin_eye).z;
    const float width = 0.1;
    const vec2 off = (azimuth + vec2(caustic, -caustic)) / width;
    const float glint = fibre.r_tt_trt.z * dot(exp(-0.5 * off * off), vec2(0.5 / (width * sqrt(2.0 * pi))));
    return mix(smooth_lobe, glint, look.glints);
}

// Columns are R, TT and TRT.
mat3 azimuthal(Strand strand, float azimuth, out vec2 paths) {
    const float column = azimuth / pi * float(table_azimuths - 1u);
    const vec3 lobes = table_at(column, strand.sin_eye).xyz;
    paths = table_at(column + float(table_paths), strand.sin_eye).xy;
    return mat3(vec3(lobes.x), lobes.y * exp(-strand.absorption * paths.x),
                lobes.z * exp(-strand.absorption * paths.y));
}

// Light that other fibres have scattered. `lobes` are the azimuthal terms for the light as it came.
Scattered scattered_by_others(Strand strand, Fibre fibre, float sin_light, float cos_azimuth, mat3 lobes,
                              Depths depths) {
    const Moments around = fibre.around;

    // What is still in the beam has passed through fibres, which widened it both ways.
    const float widening = 0.25 * (1.0 + depths.in_front * around.second.r);
    const vec4 m = longitudinal(fibre.shifted_sines, fibre.shifted_cosines, sin_light,
                                look.variance * (lobe_variances + widening));
    const float cardioid =
        pow(max(0.5 - 0.5 * cos_azimuth, 1e-6), fibre.twice_through) * sqrt((fibre.twice_through + 0.28) / (4.0 * pi));
    lobes[1] = fibre.r_tt_trt.y * fibre.crossing * cardioid;
    const vec3 widened = lobes * m.xyz + m.w * fibre.residual / (2.0 * pi);

    // The fibres behind this one show their highlights through it. The glow holds that light with two Fourier terms, so
    // it is swapped for the true lobes (Nakajima and Tanaka 1988), except on the far side, where the beam stands for
    // it.
    const vec3 both_ways = 2.0 * (1.0 - around.second);
    const vec3 behind =
        smoothstep(-0.8, 0.0, cos_azimuth) * fibre.own.second * (1.0 - exp(-both_ways * depths.behind)) / both_ways;
    const vec3 coarse = behind * (around.zeroth - around.second - 2.0 * cos_azimuth * (around.first - around.second));

    // The glow has bounced until it was absorbed or left the hair.
    const vec3 fading = sqrt(max(1.0 - around.zeroth, 1e-4) * (1.0 - around.first));
    const vec3 bounces = 2.0 + depths.in_front * around.zeroth + 1.0 / (fading + 1.0 / (depths.behind + 1e-3));
    const vec3 spread =
        longitudinal(vec4(strand.sin_eye), vec4(strand.cos_eye), sin_light, (bounces * fibre.bounce_variance).rgbb).rgb;

    // It takes the most registers, so it comes when little else is left to keep.
    const Glow glow = glow_in_slab(around, depths);
    const vec3 diffuse =
        fibre.own.zeroth * glow.fluence - 2.0 * cos_azimuth * fibre.own.first * glow.flow - coarse * glow.beam;
    return Scattered((max(glow.beam - exp(-depths.in_front), 0.0) + behind * glow.beam) * widened,
                     max(diffuse, 0.0) * spread / (2.0 * pi));
}

Scattered marschner(Strand strand, Fibre fibre, vec3 to_light, Depths depths) {
    const float sin_light = clamp(dot(strand.tangent, to_light), -1.0, 1.0);
    const float across = max(cosine_from_sine(sin_light) * strand.cos_eye, 1e-6);
    const float cos_azimuth = clamp((dot(to_light, strand.to_eye) - sin_light * strand.sin_eye) / across, -1.0, 1.0);
    const float azimuth = acos(cos_azimuth);
    vec2 paths;
    const mat3 lobes = azimuthal(strand, azimuth, paths);
    mat3 own = lobes;
    if (has_glints) own[2] = eccentric_trt(strand, fibre, to_light, azimuth) * exp(-strand.absorption * paths.y);

    const vec4 m = longitudinal(fibre.shifted_sines, fibre.shifted_cosines, sin_light, look.variance * lobe_variances);
    const vec3 straight = exp(-depths.in_front) * (own * m.xyz + m.w * fibre.residual / (2.0 * pi));
    if (lighting.multiple_scattering == 0u) return Scattered(straight, vec3(0.0));
    const Scattered others = scattered_by_others(strand, fibre, sin_light, cos_azimuth, lobes, depths);
    return Scattered(straight + others.highlight, others.diffuse);
}

// The mean of the map that the lobes reflect. `clear` is how much of each quarter's sky is in plain sight.
vec3 mirrored_sky(Strand strand, Fibre fibre, vec4 clear) {
    const int samples = 12;
    const float spacing = 2.0 * pi / float(samples);
    const float deviation = sqrt(look.variance);
    vec3 sum = vec3(0.0);
    vec3 weight = vec3(0.0);
    for (int i = 0; i < samples; ++i) {
        // Each strand starts somewhere else, so that the gaps between samples do not show as bands.
        const float azimuth = (float(i) + 0.5 + 0.5 * strand.noise.x) * spacing - pi;
        const vec2 around = vec2(cos(azimuth), sin(azimuth));
        const vec4 nearness = max(vec4(around, -around), 0.0);
        vec2 paths;
        const mat3 lobes = azimuthal(strand, abs(azimuth), paths);
        // TT comes from the far side and TRT from the near one, so one look-up serves both.
        const float inner = around.x < 0.0 ? fibre.shifted_sines.y : fibre.shifted_sines.z;
        const vec3 colored = lobes[1] + lobes[2] + fibre.residual / (2.0 * pi);
        const float seen = dot(nearness * nearness, clear) + 1e-4;
        sum += seen * (lobes[0] * sky_radiance(on_cone(strand, around, -fibre.shifted_sines.x),
                                               max(deviation, 0.25 * spacing)) +
                       colored * sky_radiance(on_cone(strand, around, -inner),
                                              max(deviation * (around.x < 0.0 ? 0.5 : 2.0), 0.4 * spacing)));
        weight += seen * (lobes[0] + colored);
    }
    return sum / max(weight, 1e-20);
}

// Opposite quarters of the cone pass light back and forth between them.
vec3 marschner_environment(Strand strand, Fibre fibre, Outlook outlooks[4]) {
    vec4 clear;
    for (int i = 0; i < 4; ++i) clear[i] = outlooks[i].open * outlooks[i].clear;
    const vec3 mirrored = uses_environment_map ? mirrored_sky(strand, fibre, clear) : lighting.environment;
    const Moments own = fibre.own;
    vec3 radiance = vec3(0.0);
    for (int i = 0; i < 2; ++i) {
        const Layer layers[2] =
            Layer[](layer_toward(fibre.around, outlooks[i]), layer_toward(fibre.around, outlooks[i + 2]));
        const vec3 skies[2] = vec3[](sky_irradiance(on_cone(strand, quarters[i], -strand.sin_eye)),
                                     sky_irradiance(on_cone(strand, quarters[i + 2], -strand.sin_eye)));
        const vec3 weight = i == 0 ? own.zeroth + own.second : own.zeroth - own.second;
        const vec3 leaning = i == 0 ? clamp(2.0 * own.first, -weight, weight) : vec3(0.0);
        for (int near = 0; near < 2; ++near) {
            const int far = 1 - near;
            const vec3 all =
                (layers[near].passed * skies[near] + layers[near].returned * layers[far].passed * skies[far]) /
                max(1.0 - layers[0].returned * layers[1].returned, 1e-4);
            const float seen = clear[i + 2 * near];
            const vec3 scattered = lighting.multiple_scattering == 0u ? vec3(0.0) : max(all - seen * skies[near], 0.0);
            radiance += 0.25 * (weight + float(near - far) * leaning) * (scattered + seen * mirrored);
        }
    }
    return radiance;
}
