// What all shading models know of one place on one hair. Inclinations are measured toward the tip.
#ifndef KERATIN_STRAND_GLSL
#define KERATIN_STRAND_GLSL
#include "lighting/environment.glsl"
#include "shaders/fibre/fibre.h"

// A shader that lights several grooms defines OWN_LOOK, and sets it.
#ifdef OWN_LOOK
HairLook look;
#else
layout(binding = look_binding) uniform LookBlock {
    HairLook look;
};
#endif

struct Strand {
    vec3 tangent;
    vec3 to_eye;
    float along;
    float sin_eye;
    float cos_eye;
    vec3 absorption;
    vec3 common_absorption;  // That of the pigmented hair around it.
    vec2 noise;              // From -1 to 1.
    vec3 long_axis;          // Any vector that shows how its cross-section lies.
};

// `along` runs from 0 at the root to 1 at the tip. `random` is the strand's own four numbers from 0 to 1.
Strand make_strand(vec3 tangent, vec3 to_eye, float along, vec3 dye, vec4 random, vec3 long_axis) {
    const vec3 dye_root = log(max(dye, 1e-6)) / look.color_fit;
    const float bleached = smoothstep(0.0, 1.0, (along - look.tip_start) / max(1.0 - look.tip_start, 1e-6));
    // The square root is even in how dark the colour looks.
    const vec3 root = mix(sqrt(look.root_absorption), sqrt(look.tip_absorption), bleached);
    Strand strand;
    strand.tangent = tangent;
    strand.to_eye = to_eye;
    strand.along = along;
    strand.sin_eye = clamp(dot(tangent, to_eye), -1.0, 1.0);
    strand.cos_eye = cosine_from_sine(strand.sin_eye);
    strand.common_absorption = root * root + dye_root * dye_root;
    strand.absorption =
        strand.common_absorption * (random.y < look.grey ? 0.0 : exp2(look.variation * (3.0 * random.x - 1.5)));
    strand.noise = 2.0 * random.zw - 1.0;
    strand.long_axis = long_axis;
    return strand;
}

// What lies on a light's ray through the strand.
struct Depths {
    float in_front;  // Fibres.
    float behind;
    float wall;   // The share of the rays that end on the body.
    vec2 beside;  // Fibres to its left and its right, across the strand.
};

// Radiance for unit irradiance.
struct Scattered {
    vec3 highlight;
    vec3 diffuse;
};

// What lies in one direction.
struct Outlook {
    float open;   // The share of the rays that miss the body.
    float clear;  // The share that meet no hair before it.
    float deep;   // The fibres that the others cross.
};

// Light reaches the eye from the cone of mirror directions. Azimuth 0 is on the eye's side, and the result is for its
// cosine and sine.
vec3 on_cone(Strand strand, vec2 azimuth, float sin_light) {
    const vec3 near = normalize_or(strand.to_eye - strand.tangent * strand.sin_eye, strand.tangent.yzx);
    return strand.tangent * sin_light +
           (near * azimuth.x + cross(strand.tangent, near) * azimuth.y) * cosine_from_sine(sin_light);
}

// The four quarters of that cone: near, one side, far, the other side.
const vec2 quarters[4] = vec2[](vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0), vec2(0.0, -1.0));

#endif
