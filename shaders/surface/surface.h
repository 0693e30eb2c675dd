#ifndef KERATIN_SHADERS_SURFACE_H
#define KERATIN_SHADERS_SURFACE_H
#include "shaders/frame/shared.h"
BEGIN_SHARED

struct SurfaceConstants {
    mat4 scene_from_character;
    vec3 color;
    float roughness;
    vec3 hair_forward;  ///< What one fibre of the character's hair lets through; it tints that hair's shadow.
    float metallic;
    float normal_scale;
    float alpha_cutoff;
    float softness;
    float sheen;
    vec4 facing;  ///< The tint and its power.
};

END_SHARED
#endif
