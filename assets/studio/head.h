// What the mannequin and the mermaid have in common.
#pragma once

#include <keratin/groom.h>

#include "surface.h"

namespace keratin::samples {

/// Skull, jaw and face, as a distance field.
float head(vec3 p);

/// The edges of the left eyelids, seen from the front; `t` runs from -1 by the nose to 1.
vec2 upper_lid(float t);
vec2 lower_lid(float t);
/// Seen likewise: about how far a place is from the left eye's opening, and whether it is on the lips.
float outside_eye(vec2 p);
float on_lips(vec2 p);

Surface make_eyeballs();
/// Where a point of the skin goes when both eyes close.
vec3 blinked(vec3 p);

/// How far a point of the head lies within the hairline; negative on the face and neck.
float within_hairline(vec3 p);

/// How far the left collarbone stands out of an upright chest.
float collarbone(vec3 p);

/// The shortest edge that a figure's mesh needs at a place.
float finest_edge(vec3 p);

/// Eyebrows and eyelashes, in metres.
Groom make_brows_and_lashes();

}  // namespace keratin::samples
