#version 460
#extension GL_GOOGLE_include_directive : require
// A thin lens. It bends the view's ray, follows that to the depth of what lies behind, and shows the picture there.
#include "surface/fragment.glsl"

#include "eye/optics.glsl"

layout(binding = optic_material_binding) uniform LensBlock {
    LensData lens;
};
layout(binding = 9) uniform sampler2D behind;
layout(binding = 10) uniform sampler2D distances;

// In radians.
const float light_size = 0.05;
// Where nothing lies behind, the ray goes so many metres.
const float furthest = 100.0;

vec3 raster_of(vec3 position) {
    const vec4 raster = view.raster_from_scene * vec4(position, 1.0);
    return vec3(raster.xy / (max(raster.w, 1e-9) * vec2(view.size)), raster.z);
}

void main() {
    const Fragment fragment = this_fragment();
    const Optic optic = nearest_optic(fragment.position);
    const vec3 way = -fragment.to_eye;
    vec3 axis = normalize(cross(optic.scene_from_own[0].xyz, optic.scene_from_own[1].xyz));
    axis *= dot(axis, way) < 0.0 ? -1.0 : 1.0;
    const vec3 slope = way / max(dot(way, axis), 0.1);
    const vec3 in_glass = refract(way, -axis, 1.0 / lens.ior);
    const vec3 start = fragment.position + lens.thickness * (in_glass / dot(in_glass, axis) - slope);
    const vec3 offset = fragment.position - optic.scene_from_own[3].xyz;
    const vec3 bent = normalize(slope - lens.power * (offset - axis * dot(offset, axis)));

    const vec3 own = raster_of(fragment.position);
    const float deepening = max((view.raster_from_scene * vec4(bent, 0.0)).z, 1e-3);
    vec2 at = own.xy;
    float depth = textureLod(distances, at, 0.0).x;
    for (int i = 0; i < 3; ++i) {
        const vec2 next = raster_of(start + bent * clamp((depth - own.z) / deepening, 0.0, furthest)).xy;
        const float found = textureLod(distances, next, 0.0).x;
        // What stands before the lens hides what the ray would meet.
        if (found < own.z) break;
        at = next;
        depth = found;
    }

    const vec3 mirrored = reflect(way, fragment.normal);
    const float spread = spread_of(mirrored);
    vec3 shine = sky_radiance(mirrored, 0.5 * spread) * fragment.openness;
    for (uint i = 0u; i < lighting.light_count; ++i) {
        const Incident light = light_at(i, fragment.position);
        shine += light.irradiance * glint(mirrored, light.to_light, light_size, spread) *
                 (i < lighting.shadow_count ? shadow_at(i, fragment, fragment.position) : vec3(1.0));
    }
    // Light goes back and forth between the two faces.
    const float once = mirrored_share(lens.ior, dot(fragment.normal, fragment.to_eye));
    const float share = saturate(lens.reflection * 2.0 * once / (1.0 + once));
    const vec3 passed = (1.0 - share) * constants.color * (has_maps ? texture(color_map, fragment.uv).rgb : vec3(1.0));
    const vec4 seen = textureLod(behind, at, 0.0);
    out_color = vec4(min(seen.rgb * passed + share * shine, 6e4), 1.0 - (1.0 - seen.a) * dot(passed, vec3(1.0 / 3.0)));
}
