// The one way in to every shading model, for strands and for surfaces. It takes specialisation constants 3 and 4.
#include "fibre/kajiya_kay.glsl"
#include "fibre/marschner.glsl"

layout(constant_id = 3) const uint hair_model = marschner_model;

#ifdef KERATIN_HOOKED
#include "keratin/hooks.glsl"
#include "keratin_hook.glsl"
#endif

// The fibre is made anew for each light, as keeping it would take forty registers.
Scattered scatter_light(Strand strand, vec3 to_light, Depths depths) {
    const Scattered built_in = hair_model == marschner_model
                                   ? marschner(strand, make_fibre(strand), to_light, depths)
                                   : kajiya_kay(strand, to_light, depths, hair_model == two_highlights_model);
#ifdef KERATIN_HOOKED
    return Scattered(vec3(0.0), keratin_hair(KeratinHair(
                                    strand.tangent, strand.to_eye, to_light, color_of(strand.absorption), strand.along,
                                    depths.in_front, built_in.highlight + built_in.diffuse, lighting.hook_parameters)));
#else
    return built_in;
#endif
}

// Radiance. The outlooks are toward the quarters of the cone.
vec3 scatter_environment(Strand strand, Outlook outlooks[4]) {
    if (hair_model == marschner_model) return marschner_environment(strand, make_fibre(strand), outlooks);
    return kajiya_kay_environment(strand, outlooks[0]);
}
