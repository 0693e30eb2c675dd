// A posed pelt in a view. It takes bindings 1 and 2.
#ifndef KERATIN_COAT_GLSL
#define KERATIN_COAT_GLSL
#include "frame/view.glsl"
#include "shaders/fur/fur.h"
#include "shaders/fur/pelt.h"

layout(binding = 1) uniform CoatBlock {
    CoatData coat;
};
layout(binding = 2) readonly buffer Posed {
    PosedNode posed[];
};

// Fins stand in for shells where the cosine of the view is below this.
const float fin_cosine = 0.4;

vec3 place_at(PosedNode node, float height) {
    return node.root + height * (node.reach + height * node.bow);
}

// Its length is metres for each unit of height.
vec3 heading_at(PosedNode node, float height) {
    return node.reach + 2.0 * height * node.bow;
}

// Along the lie and across it. In a mirror image, so is the second.
mat2x3 plane_of(PosedNode node) {
    return mat2x3(node.lie.xyz, cross(node.normal, node.lie.xyz) * sign(node.lie.w));
}

// A hair shows this share of its side to a direction. Those of a coat are never all parallel.
float side_shown(vec3 heading, vec3 direction) {
    return sqrt(1.0 - 0.85 * square(dot(normalize_or(heading, direction), direction)));
}

float share_above(float height) {
    return pow(clamp(1.0 - height, 1e-6, 1.0), coat.thinning);
}

float facing_of(PosedNode node) {
    return dot(node.normal, toward_eye(place_at(node, 0.5)));
}

// Opacity is `x + y * texel` for a slab that must hide `wanted` on average, of a slice that hides `mean`. What the
// slice's hairs cannot hide is filled in evenly.
vec2 opacity_line(float wanted, float mean) {
    const float haze = max(wanted - mean, 0.0) / max(1.0 - mean, 1e-4);
    return vec2(haze, min(wanted / max(mean, 1e-4), 1.0) - haze);
}

#endif
