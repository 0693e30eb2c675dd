// The triangles that fur grows on, welded, and cut fine enough for their corners to carry its colour and its light.
#pragma once

#include "coat/hide.h"

namespace keratin {

struct Knot {
    RootBinding place;
    glm::vec3 position{0.0f};
    glm::vec3 normal{0.0f};
    float area = 0.0f;  ///< A third of that of its triangles.
    std::vector<std::uint32_t> ring;
};

struct NetTriangle {
    glm::uvec3 knots{0};  ///< Counter-clockwise, seen from the side of the normals.
    std::array<glm::vec2, 3> uvs{};
};

class Net {
public:
    /// Cuts each of `triangles` alike, into about `wanted` in all.
    Net(const Hide& hide, std::span<const std::uint32_t> triangles, std::size_t wanted);

    /// The knots around a place, with their weights. On a triangle that the net does not have, those are 0.
    std::pair<glm::uvec3, glm::vec3> around(const RootBinding& place) const;

    std::vector<Knot> knots;
    std::vector<NetTriangle> triangles;

private:
    void add_triangle(const Hide& hide, std::uint32_t of, std::array<glm::uvec2, 3> corners);
    std::uint32_t knot_at(std::uint32_t triangle, glm::uvec2 step) const;

    std::uint32_t cuts_;
    std::vector<std::size_t> first_;    ///< In `grids_`, for each triangle of the mesh.
    std::vector<std::uint32_t> grids_;  ///< Knots, by steps toward the second and the third corner.
};

}  // namespace keratin
