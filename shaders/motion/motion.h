#ifndef KERATIN_SHADERS_MOTION_H
#define KERATIN_SHADERS_MOTION_H
#include "shaders/frame/points.h"
BEGIN_SHARED

struct TrailConstants {
    mat4 scene_from_source;
    vec3 shift;  ///< From the last frame's scene space to this one's.
    uint count;
    uvec3 unused;
    uint is_new;
};

struct PointTrailConstants {
    vec3 shift;  ///< As above.
    uint cluster_count;
};

struct MovedRun {
    mat4 last_from_now;  ///< How its character has moved, in this frame's scene space.
    PointRun now;
    PointRun last;  ///< It has no points if the last frame did not.
};

END_SHARED
#endif
