#ifndef KERATIN_SHADERS_MOTION_H
#define KERATIN_SHADERS_MOTION_H
#include "shaders/frame/points.h"
BEGIN_SHARED

struct TrailConstants {
    vec3 shift;  ///< From the last frame's scene space to this one's.
    uint count;  ///< Of vertices, or of clusters.
};

/// One mesh, among those that a dispatch serves.
struct TrailJob {
    mat4 scene_from_character;
    uint first_vertex;
    uint first;       ///< Among this frame's places,
    uint last_first;  ///< and the last's.
    uint is_new;
};

struct MovedRun {
    mat4 last_from_now;  ///< How its character has moved, in this frame's scene space.
    PointRun now;
    PointRun last;  ///< It has no points if the last frame did not.
};

END_SHARED
#endif
