// Finds the eyeballs or the lenses among a material's triangles.
#pragma once

#include <keratin/skinning.h>

#include "shaders/eye/eye.h"

namespace keratin {

enum class OpticKind : std::uint8_t { eyeball, lens };

/// One for each connected piece that does not lie within a larger one, as a modelled iris or a lens's back does.
std::vector<glsl::RestOptic> find_optics(const Mesh& mesh, std::span<const Vertex> rest, std::uint32_t material,
                                         OpticKind kind);

}  // namespace keratin
