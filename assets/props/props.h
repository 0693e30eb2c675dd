// What the portrait and the faces of the tests wear.
#pragma once

#include "studio/surface.h"

namespace keratin::samples {

/// They fit the portrait's head. The frame is the first material, and the lenses are the second.
Model make_spectacles();

/// Heights, for a map that spans about 30 cm.
Texture paint_pores();

/// For the UVs of the ICT face, which comes with no maps.
Texture paint_ict_complexion();

}  // namespace keratin::samples
