// What the three layouts of AMD's TressFX .tfx share.
#pragma once

#include "groom_io/groom_formats.h"

namespace keratin {

/// Version 4. Arrays stand at these offsets from the start of the file; 0 means that one is absent.
struct TfxHeader {
    float version = 4.0f;
    std::uint32_t strands = 0;
    std::uint32_t strand_points = 0;
    std::uint32_t positions = 0;  ///< Each with an inverse mass.
    std::uint32_t strand_uvs = 0;
    std::uint32_t point_uvs = 0;
    std::uint32_t thicknesses = 0;  ///< One for each strand.
    std::uint32_t colors = 0;       ///< RGBA for each point.
    std::array<std::uint32_t, 32> reserved{};
};
static_assert(sizeof(TfxHeader) == 160);

/// Version 2.
Result<Groom> read_tfx_text(FileReader& file, std::uint32_t& both_ends_fixed);

}  // namespace keratin
