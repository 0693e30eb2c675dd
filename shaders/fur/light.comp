#version 460
#extension GL_GOOGLE_include_directive : require
// Lights each node of a pelt at a few heights, as strands are lit. Each height is the mean of three hairs that fan out
// around the coat's own direction, and their differences tell how a texel's tangent changes its light.
#define SPECIALISED
#include "fur/coat.glsl"

#include "fibre/soiled.glsl"
#include "lighting/shadows.glsl"
#include "lighting/surroundings.glsl"

layout(constant_id = 5) const bool has_color_map = true;
layout(constant_id = 6) const bool is_soiled = true;

layout(local_size_x = 64) in;
layout(binding = 3) readonly buffer Nodes {
    PeltNode nodes[];
};
layout(binding = 4) readonly buffer Infos {
    PointInfo infos[];
};
layout(binding = 5) readonly buffer Uvs {
    vec2 uvs[];
};
layout(binding = 6) uniform sampler2D color_map;
layout(binding = 8) writeonly buffer Lit {
    uvec4 lit[];
};

// The sine of the angle by which the three fan out.
const float fan = 0.3;
// Hair that lay against the body at rest was baked as seeing no sky, but the eye that sees it now is some.
const float least_open = 0.35;

// Hair this near to a point is its own tuft, which the eye sees from the lit side as often as the light does. A strand
// likewise leaves out the nearest texel of its shadow map.
const float own_tuft = 0.04;

// What lies between a height and a light, in a coat that curves away as a ball does.
Occlusion coat_toward(PosedNode node, float height, vec3 to_light) {
    const float cosine = dot(node.normal, to_light);
    const float bend = max(node.curvature * dot(node.reach + node.bow, node.normal), 0.01);
    const float lowest = height - square(min(cosine, 0.0)) / (2.0 * bend);
    const float crossed = 2.0 * share_above(lowest + own_tuft) - share_above(height + own_tuft);
    return Occlusion(smoothstep(-0.1, 0.0, lowest),
                     node.cover * side_shown(heading_at(node, height), to_light) * crossed *
                         inversesqrt(square(cosine) + 0.5 * bend),
                     1.0, 0.0);
}

Strand hair_at(PosedNode node, float height, vec3 dye) {
    const Strand strand =
        make_strand(normalize_or(heading_at(node, height), node.normal), toward_eye(place_at(node, height)),
                    saturate(height / mean_height), dye, vec4(0.5, 1.0, 0.5, 0.5), node.normal);
    return is_soiled ? soiled(strand, vec2(node.wet, node.dirt), coat.dirt_color) : strand;
}

Strand leaning(Strand strand, vec3 lean) {
    strand.tangent = normalize(strand.tangent + fan * lean);
    strand.sin_eye = clamp(dot(strand.tangent, strand.to_eye), -1.0, 1.0);
    strand.cos_eye = cosine_from_sine(strand.sin_eye);
    return strand;
}

vec3 from_sky(Strand strand, Fibre fibre, Surroundings around, vec3 normal, vec2 soil) {
    if (lighting.environment == vec3(0.0)) return vec3(0.0);
    Outlook outlooks[4];
    for (int i = 0; i < 4; ++i) {
        const vec3 direction = on_cone(strand, quarters[i], -strand.sin_eye);
        outlooks[i] = outlook_toward(around, direction);
        outlooks[i].open = max(outlooks[i].open, least_open * smoothstep(-0.2, 0.2, dot(direction, normal)));
    }
    return scatter_environment(strand, fibre, outlooks) +
           (is_soiled ? film_environment(strand, outlooks[0], soil) : vec3(0.0));
}

const vec2 leans[3] = vec2[](vec2(1.0, 0.0), vec2(-0.5, 0.866), vec2(-0.5, -0.866));

// Columns are the radiance of the three.
mat3 shade_level(PosedNode node, Strand strand, Surroundings around, float height) {
    const vec2 soil = vec2(node.wet, node.dirt);
    const mat2x3 plane = plane_of(node);
    const mat2x3 across = mat2x3(cross(plane[1], strand.tangent) * sign(node.lie.w), plane[1]);
    Strand hairs[3];
    Fibre fibres[3];
    for (int k = 0; k < 3; ++k) {
        hairs[k] = leaning(strand, across * leans[k]);
        fibres[k] = make_fibre(hairs[k]);
    }
    const vec3 sky = from_sky(strand, make_fibre(strand), around, node.normal, soil);
    mat3 radiance = mat3(sky, sky, sky);
    // The hull would shade the coat's own inside, so shadows are read at its tips.
    const vec3 tip = place_at(node, 1.0);
    for (uint i = 0u; i < lights_end(); ++i) {
        const Incident light = light_at(i, place_at(node, height));
        float open;
        Depths depths = depths_toward(around, strand.tangent, light.to_light, open);
        if (i < shadowed_end()) {
            const Occlusion occlusion = surface_occlusion(i, tip, node.normal, 0.0);
            const Occlusion within = coat_toward(node, height, light.to_light);
            open = occlusion.open * within.open;
            depths.in_front = occlusion.fibres + within.fibres;
        }
        for (int k = 0; k < 3; ++k) {
            const Scattered scattered = scatter_light(hairs[k], fibres[k], light.to_light, depths);
            radiance[k] += light.irradiance * open *
                           (is_soiled ? soiled_light(scattered, hairs[k], light.to_light, depths, soil)
                                      : scattered.diffuse + scattered.highlight);
        }
    }
    return radiance;
}

void main() {
    const uint index = gl_GlobalInvocationID.x / pelt_levels;
    if (index >= coat.node_count) return;
    const float height = float(gl_GlobalInvocationID.x % pelt_levels) / float(pelt_levels - 1u);
    const PosedNode node = posed[index];
    const PeltNode rest = nodes[index];
    const mat2x3 plane = plane_of(node);
    const mat3 rest_from_scene =
        mat3(rest.lie, cross(rest.normal, rest.lie), rest.normal) * transpose(mat3(plane[0], plane[1], node.normal));

    const vec3 own =
        mix(unpackUnorm4x8(rest.root_color), unpackUnorm4x8(rest.tip_color), saturate(height / mean_height)).rgb;
    const vec3 texel = has_color_map ? textureLod(color_map, uvs[index], 0.0).rgb : vec3(1.0);
    const vec3 albedo = color_of(hair_at(node, height, own * own).absorption);
    const mat3 radiance =
        shade_level(node, hair_at(node, height, own * own * texel),
                    surroundings_of(infos[gl_GlobalInvocationID.x], rest_from_scene, coat.width), height);

    const vec3 light = min(radiance * vec3(1.0 / 3.0) / (albedo * texel + sheen_albedo), 6e4);
    const vec3 levels = vec3(1.0) * radiance;
    const vec2 slope = mat3x2(leans[0], leans[1], leans[2]) * levels * (2.0 / fan) / (dot(levels, vec3(1.0)) + 1e-20);
    lit[gl_GlobalInvocationID.x] = uvec4(packHalf2x16(light.rg), packHalf2x16(light.bb),
                                         packUnorm4x8(vec4(sqrt(albedo), 0.0)), packHalf2x16(clamp(slope, -3.0, 3.0)));
}
