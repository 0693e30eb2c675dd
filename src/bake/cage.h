// A mesh as the polygons that it was modelled in.
#pragma once

#include <keratin/skinning.h>

namespace keratin {

struct Cage {
    /// A vertex for each place, whatever the seams and hard edges there; with influences and shapes.
    Mesh points;
    std::vector<Vertex> corners;  ///< A UV and a tangent for each side of a seam at a point.
    // The polygons, in the order of their parts. The lists are OpenSubdiv's.
    std::vector<int> sizes;
    std::vector<int> point_indices;
    std::vector<int> corner_indices;
    std::vector<std::uint32_t> materials;
};

/// Leaves out the triangles that are in no part, or whose corners are not three points.
Cage make_cage(const Mesh& mesh, bool pair_triangles);

}  // namespace keratin
