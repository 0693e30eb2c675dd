// The default sample: a woman's bust with long hair.
#pragma once

#include <keratin/groom.h>

#include "studio/surface.h"

namespace keratin::samples {

/// Its skin, with UVs and bound to its joints.
Surface make_bust();
Surface with_closed_eyes(const Surface& bust);

/// Gives the bust UVs, with one seam down its back.
Surface unwrapped(Surface bust);
Texture paint_complexion(const Surface& bust);

/// The bust on its plinth, in metres, skinned to the joints chest, neck and head, with a looping turn of the head.
Model make_mannequin(const Surface& bust);

/// The turned foot that the bust stands on.
Surface make_plinth();

/// The long hair, in metres.
Groom make_portrait_hair();

}  // namespace keratin::samples
