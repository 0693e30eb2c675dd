#ifndef KERATIN_SHADERS_HAIR_SHADING_H
#define KERATIN_SHADERS_HAIR_SHADING_H
#include "shaders/frame/shared.h"
BEGIN_SHARED

struct ShadeConstants {
    vec4 character_from_scene[3];  ///< Columns, for directions.
    float width;                   ///< Of its strands, over that at which their occlusion was baked.
    uint first_point;
    uint point_count;
    uint soil_varies;
    vec3 dirt_color;
    float unused;
    vec2 soil;
    vec2 unused_too;
};

END_SHARED
#endif
