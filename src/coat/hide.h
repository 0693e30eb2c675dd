// A mesh at rest as fur sees it: one smooth surface, whatever its seams and hard edges.
#pragma once

#include <keratin/groom.h>

namespace keratin {

class Hide {
public:
    /// The model must be valid, and outlive it.
    explicit Hide(const Model& model);

    std::span<const Vertex> vertices() const { return vertices_; }
    std::span<const std::uint32_t> indices() const { return indices_; }
    /// The first vertex at the same place and on the same side.
    std::uint32_t welded(std::uint32_t vertex) const { return welded_[vertex]; }
    std::array<glm::vec3, 3> corners(std::uint32_t triangle) const;
    float area(std::uint32_t triangle) const;

    /// `of` gives a value for the index of a vertex.
    template <typename Of>
    auto interpolate(const RootBinding& place, const Of& of) const {
        const std::uint32_t* corner = &indices_[3 * std::size_t{place.triangle}];
        const auto first = of(corner[0]);
        return first + place.barycentric.x * (of(corner[1]) - first) + place.barycentric.y * (of(corner[2]) - first);
    }
    glm::vec3 position(const RootBinding& place) const;
    glm::vec2 uv(const RootBinding& place) const;
    /// Columns: right and up on the texture, and the normal. Where the texture is mirrored, so are they.
    glm::mat3 tangent_space(const RootBinding& place) const;

private:
    std::vector<Vertex> vertices_;  ///< Those at one place share a normal.
    std::span<const std::uint32_t> indices_;
    std::vector<std::uint32_t> welded_;
};

}  // namespace keratin
