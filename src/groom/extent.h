// How large and how intricate a groom is, for choosing its level of detail.
#pragma once

#include <keratin/groom.h>

namespace keratin {

/// All in metres and radians, at rest.
struct GroomExtent {
    explicit GroomExtent(const Groom& groom);
    GroomExtent() = default;

    float length = 0.0f;   ///< Of a strand, on average.
    float width = 0.0f;    ///< Likewise.
    float turning = 0.0f;  ///< The angle through which one bends along all of that.
    float area = 0.0f;     ///< Of the groom's silhouette, on average over three views.
    float size = 0.0f;     ///< The longest side of its box.
};

}  // namespace keratin
