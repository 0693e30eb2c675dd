#ifndef KERATIN_SHADERS_STRANDS_OUTPUT_H
#define KERATIN_SHADERS_STRANDS_OUTPUT_H
#include "shaders/frame/shared.h"
BEGIN_SHARED

struct OutputConstants {
    mat4 scene_from_character;
    float radius_scale;
    float taper;
    uint first_point;
    uint shows;  ///< For a step: whether to write them.
    vec4 hook_parameters;
};

END_SHARED
#endif
