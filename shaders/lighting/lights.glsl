// The lights, and the features that they need. A pass defines SPECIALISED to get those as constants.
#ifndef KERATIN_LIGHTS_GLSL
#define KERATIN_LIGHTS_GLSL
#include "frame/math.glsl"
#include "shaders/lighting/lighting.h"

layout(binding = lighting_binding) uniform LightingBlock {
    Lighting lighting;
};
layout(binding = lights_binding) readonly buffer LightsBlock {
    LightData lights[];
};

#ifdef SPECIALISED
layout(constant_id = 0) const uint hair_method = deep_opacity_method;
layout(constant_id = 1) const bool any_local_light = true;
layout(constant_id = 2) const bool uses_environment_map = true;
layout(constant_id = 8) const bool any_host_shadow = true;
layout(constant_id = 9) const uint known_shadows = many_shadows;
layout(constant_id = 10) const bool any_unshadowed = true;
layout(constant_id = 11) const bool softens_shadows = true;
#else
#define hair_method lighting.shadow_method
#define any_local_light (lighting.has_local_lights != 0u)
#define uses_environment_map (lighting.has_environment_map != 0u)
#define any_host_shadow true
#define known_shadows many_shadows
#define any_unshadowed true
#define softens_shadows true
#endif

// The lights up to this one have shadows.
uint shadowed_end() {
    return known_shadows < many_shadows ? known_shadows : lighting.shadow_count;
}

uint lights_end() {
    return any_unshadowed ? lighting.light_count : shadowed_end();
}

struct Incident {
    vec3 to_light;
    vec3 irradiance;
};

Incident light_at(uint index, vec3 position) {
    const vec4 place = lights[index].place;
    if (!any_local_light) return Incident(place.xyz, lights[index].irradiance);
    const vec3 offset = place.xyz - position * place.w;
    const vec3 to_light = normalize_or(offset, vec3(0.0, 1.0, 0.0));
    const float cone =
        smoothstep(0.0, 1.0, (-dot(to_light, lights[index].axis) - lights[index].outer_cosine) * lights[index].fade);
    return Incident(to_light, lights[index].irradiance * (cone / max(dot(offset, offset), 1e-6)));
}

#endif
