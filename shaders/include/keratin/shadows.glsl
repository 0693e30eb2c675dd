// The shadows of Keratin's characters, for your own shaders, by whichever method the frame uses. Bind it with
// Renderer::shadow_inputs(). It takes bindings 20 to 24 of set 0. The build makes a copy that stands alone, in which
// all other names start with keratin_own_ and are not public.
#ifndef KERATIN_SHADOWS_GLSL
#define KERATIN_SHADOWS_GLSL
#define OWN_SHADOWS_ONLY
#include "lighting/shadows.glsl"

// The share of a light that reaches a place in the world past meshes and hair, tinted by that hair. `light` is an index
// into Frame::lights; one without shadows gives 1. For a place on a surface give its unit normal, and otherwise zero.
vec3 keratin_transmittance(uint light, vec3 position, vec3 normal) {
    const uint slot = light < lighting.light_count ? lights[light].slot_of_given : shadow_slots;
    if (slot >= lighting.shadow_count) return vec3(1.0);
    Occlusion occlusion;
    if (normal == vec3(0.0)) {
        occlusion = strand_occlusion(slot, position - lighting.origin);
    } else {
        occlusion = surface_occlusion(slot, position - lighting.origin, normal, 0.0);
    }
    return occlusion.open * through_hair(occlusion.fibres, lighting.hair_forward);
}

#endif
