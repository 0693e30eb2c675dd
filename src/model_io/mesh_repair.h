// Supplies what a file leaves out of a mesh. Each function takes time linear in the mesh, for each blend shape.
#pragma once

#include <keratin/skinning.h>

namespace keratin {

inline constexpr glm::vec3 missing_normal{0.0f};
inline constexpr glm::vec4 missing_tangent{0.0f};

/// Replaces each missing normal with one that is smooth across seams, and makes the blend shapes turn it.
void generate_normals(Mesh& mesh);

/// Joins vertices that agree in everything, influences and shape offsets included, and drops unused ones.
void weld(Mesh& mesh);

/// Replaces each missing tangent. A vertex on the line where a texture is mirrored becomes two.
void generate_tangents(Mesh& mesh);

}  // namespace keratin
