#ifndef KERATIN_SHADERS_MOTION_H
#define KERATIN_SHADERS_MOTION_H
#include "shaders/frame/shared.h"
BEGIN_SHARED

struct TrailConstants {
    mat4 scene_from_source;
    vec3 shift;  ///< From the last frame's scene space to this one's.
    uint count;
    uint first;
    uint stride;  ///< Of the source, in vec4s.
    uint is_new;
    uint unused;
};

END_SHARED
#endif
