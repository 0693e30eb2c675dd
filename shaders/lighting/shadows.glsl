// What stands between a light and a point. Define OWN_SHADOWS_ONLY to leave out the host's scene.
#ifndef KERATIN_LIGHTING_SHADOWS_GLSL
#define KERATIN_LIGHTING_SHADOWS_GLSL
#include "lighting/hair_shadows.glsl"

// A row for each light. A cube's faces are half the size, and stand three by two.
layout(binding = mesh_shadows_binding) uniform sampler2DShadow mesh_shadows;

struct Occlusion {
    float open;    // Share of the light that no mesh blocks.
    float fibres;  // Mean number of fibres on its way, which is the optical depth.
    float beyond;  // The part of `open` that is up to the host's scene.
    float texel;   // For a strand: of the hair's map, in metres.
};

#ifdef OWN_SHADOWS_ONLY
float host_visibility(uint slot, vec3 position) {
    return 1.0;
}
#else
layout(binding = host_shadows_binding) uniform sampler2DShadow host_atlas;

float host_visibility(uint slot, vec3 position) {
    if (!any_host_shadow) return 1.0;
    for (uint i = 0u; i < lighting.host_shadow_count; ++i) {
        if (lighting.host_shadows[i].slot != slot) continue;
        const HostShadowData map = lighting.host_shadows[i];
        const vec4 clip = map.clip_from_scene * vec4(position + map.bias * light_at(slot, position).to_light, 1.0);
        if (any(greaterThanEqual(abs(clip.xy), clip.ww))) continue;
        const vec2 texel = 1.0 / vec2(textureSize(host_atlas, 0));
        const vec2 at = map.area.xy + clamp(map.area.zw * (0.5 + 0.5 * clip.xy / clip.w), texel, map.area.zw - texel);
        // The test is "not beyond", and its opposite must not take a cleared texel for a caster.
        const float depth = clamp(clip.z / clip.w, map.is_reversed * 2e-5, 1.0);
        float sum = 0.0;
        for (int tap = 0; tap < 4; ++tap)
            sum += 0.25 * textureLod(host_atlas, vec3(at + texel * (vec2(tap % 2, tap / 2) - 0.5), depth), 0.0);
        return map.is_reversed != 0u ? 1.0 - sum : sum;
    }
    return 1.0;
}
#endif

struct MeshMapPlace {
    vec3 at;  // In the whole atlas, and its depth.
    ShadowBox box;
    float along_axis;
};

// What does not change from tap to tap.
struct MeshMap {
    uint slot;
    ShadowBox first_face;
    float size;
    float top;  // In texels of the atlas.
    vec2 atlas_texel;
};

MeshMap mesh_map_of(uint slot, LightSpace space) {
    return MeshMap(slot, fits[slot].mesh[0], float(space.is_local ? lighting.shadow_size / 2u : lighting.shadow_size),
                   float(slot * lighting.shadow_size), 1.0 / vec2(textureSize(mesh_shadows, 0)));
}

MeshMapPlace mesh_map_place(MeshMap map, LightSpace space, vec3 local) {
    const uint face = space.is_local ? face_of(local) : 0u;
    ShadowBox box = map.first_face;
    if (space.is_local) box = fits[map.slot].mesh[face];
    const vec3 turned = to_face(local, face);
    const vec3 at = to_map(box, space.is_local ? vec3(turned.xy, -1.0) / max(turned.z, 1e-9) : local);
    // Beyond what it was fitted to, each map has an empty border.
    const vec2 texel = clamp(at.xy, 0.5, map.size - 0.5) + map.size * vec2(face % 3u, face / 3u) + vec2(0.0, map.top);
    return MeshMapPlace(vec3(texel * map.atlas_texel, min(at.z, 1.0)), box, turned.z);
}

float mesh_visibility(MeshMap map, LightSpace space, vec3 local) {
    const MeshMapPlace place = mesh_map_place(map, space, local);
    const float lit = textureLod(mesh_shadows, place.at, 0.0);
    return space.is_local && place.box.texels_per_unit == 0.0 ? 1.0 : lit;
}

// In metres.
float mesh_texel(uint slot, LightSpace space, vec3 local) {
    if (!space.is_local) return 1.0 / fits[slot].mesh[0].texels_per_unit;
    const float texels = fits[slot].mesh[face_of(local)].texels_per_unit;
    return texels == 0.0 ? 0.0 : length(local) / texels;
}

// Columns: two across the light's ray at a point, as the hair's map has them, and the ray.
mat3 beam_at(LightSpace space, vec3 local) {
    if (!space.is_local) return mat3(1.0);
    const vec3 z = normalize_or(local, vec3(0.0, 0.0, 1.0));
    const vec3 halfway = vec3(z.xy / max(1.0 + z.z, 1e-6), 1.0);
    return mat3(vec3(1.0, 0.0, 0.0) - z.x * halfway, vec3(0.0, 1.0, 0.0) - z.y * halfway, z);
}

// For a point of a strand, or one in the air.
Occlusion strand_occlusion(uint slot, vec3 position) {
    const LightSpace space = space_of(slot);
    const vec3 local = to_light_space(space, position);
    const float beyond = host_visibility(slot, position);
    Occlusion result = Occlusion(beyond, 0.0, beyond, 0.0);
    if (lighting.shadow_size != 0u) {
        result.open *= mesh_visibility(mesh_map_of(slot, space), space,
                                       local - beam_at(space, local)[2] * mesh_texel(slot, space, local));
    }
    if (lighting.hair_shadow_size != 0u) {
        result.fibres = fibres_before(slot, space, local);
        result.texel = project_hair(space, local).w / fits[slot].hair.texels_per_unit;
    }
    return result;
}

// The mean of taps on a spiral. If it is soft, `noise` (0 to 1) turns it, or each tap would show as a band. Taps follow
// the surface where it rises toward the light, and keep a margin for where it curves.
float filter_mesh_shadow(uint slot, LightSpace space, vec3 local, vec2 slope, float texel, float noise) {
    const MeshMap map = mesh_map_of(slot, space);
    const mat3 beam = beam_at(space, local);
    const bool soft = softens_shadows && lighting.shadow_softness > texel;
    const float radius = max(lighting.shadow_softness, texel);
    const int taps = soft ? 16 : 4;
    const float angle = soft ? 2.39996323 : pi;  // The golden angle.
    const mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    const float start = 2.0 * pi * (soft ? noise : 0.125);
    vec2 spoke = vec2(cos(start), sin(start));
    float sum = 0.0;
    // It goes from the rim inward, and stops half way if all so far is lit, or all is dark.
    int left = taps;
    while (left != 0 && !(2 * left == taps && (sum == 0.0 || sum == float(left)))) {
        const float reach = radius * sqrt(soft ? (float(left) - 0.5) / float(taps) : 0.5);
        sum += mesh_visibility(map, space, local + beam * (reach * vec3(spoke, min(dot(slope, spoke), 0.0) - 0.5)));
        spoke = !soft && left == 3 ? vec2(-spoke.y, spoke.x) : turn * spoke;
        --left;
    }
    return sum / float(taps - left);
}

// For a point of a mesh.
Occlusion surface_occlusion(uint slot, vec3 position, vec3 normal, float noise) {
    const LightSpace space = space_of(slot);
    vec3 local = to_light_space(space, position);
    const float texel = lighting.shadow_size == 0u ? 0.0 : mesh_texel(slot, space, local);
    // Lifted along its normal, a point clears the texels of its own surface at any slope.
    local += space.from_scene * normal * (1.5 * texel);
    const vec3 facing = space.from_scene * normal * beam_at(space, local);
    const vec2 slope = facing.xy / max(-facing.z, 0.1);
    const float beyond = host_visibility(slot, position);
    return Occlusion(
        beyond * (lighting.shadow_size == 0u ? 1.0 : filter_mesh_shadow(slot, space, local, slope, texel, noise)),
        lighting.hair_shadow_size == 0u ? 0.0 : fibres_over_surface(slot, space, local, slope), beyond, 0.0);
}

// The light that comes through fibres that each send `forward` of it onward. The number of fibres on a ray has a
// Poisson distribution, whose mean of forward^n is exp(-fibres * (1 - forward)).
vec3 through_hair(float fibres, vec3 forward) {
    return exp(-fibres * (lighting.multiple_scattering == 0u ? vec3(1.0) : 1.0 - forward));
}

#endif
