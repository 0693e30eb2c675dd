// Eyeballs and lenses, for the pass that places them and those that draw them.
#ifndef KERATIN_SHADERS_EYE_H
#define KERATIN_SHADERS_EYE_H
#include "shaders/frame/shared.h"
BEGIN_SHARED

const uint optics_binding = 3;
const uint optic_material_binding = 4;

/// An eyeball or a lens at rest. In its own space it has radius 1 about the origin, and faces +Z. It moves as four of
/// its vertices do, whatever moves those; if it is flat, the last of them repeats the first.
struct RestOptic {
    mat4 anchors_from_rest;
    mat4 rest_from_own;
    uvec4 anchors;
    vec4 mirror;  ///< A factor on an eye's forward direction.
};

struct Optic {
    mat4 own_from_scene;
    mat4 scene_from_own;
};

/// One character, among those that a dispatch serves.
struct AimJob {
    mat4 scene_from_character;
    vec3 forward;  ///< In the space of RestOptic::rest_from_own.
    uint first_vertex;
    vec3 target;
    float limit;
};

struct EyeData {
    vec3 iris_color;
    float iris_size;
    vec3 inner_color;
    float pupil;
    float limbus;
    float ior;
    float wrap;
    float veins;
    float highlight_size;
    float map_iris;
    float map_pupil;
    float unused;
};

struct LensData {
    float power;
    float thickness;
    float ior;
    float reflection;
};

END_SHARED
#endif
