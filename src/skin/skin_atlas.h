// The UV space of one material of a mesh, as a square map in which every texel stands for a place on the skin.
#pragma once

#include <keratin/skinning.h>

#include "base/errors.h"
#include "groom/triangle_tree.h"
#include "shaders/skin/skin.h"

namespace keratin {

class SkinAtlas {
public:
    /// Fails, saying why, if the material's UVs are missing or overlap.
    static Result<SkinAtlas> create(const Mesh& mesh, std::span<const Vertex> rest, std::uint32_t material);

    /// A texel that no triangle covers has the skin that lies so far beyond the nearest seam.
    std::vector<glsl::SkinTexel> bake(std::uint32_t size, const ParallelFor& parallel_for) const;

    glm::vec4 map_from_uv() const { return map_from_uv_; }
    /// The length of skin that the map's side covers on average, in the mesh's units.
    float side() const { return side_; }
    /// A ball around it.
    glm::vec4 bounds() const { return bounds_; }

private:
    struct Face {
        std::uint32_t triangle = 0;
        glm::vec2 corner{0.0f};  ///< On the map.
        glm::mat2 edges{0.0f};
        glm::vec3 position{0.0f};  ///< The same on the skin.
        glm::mat2x3 spans{0.0f};

        glm::vec2 weights_at(glm::vec2 place) const { return glm::inverse(edges) * (place - corner); }
    };

    explicit SkinAtlas(TriangleTree tree) : tree_(std::move(tree)) {}
    /// Calls `visit(texel, face)` for each texel whose centre is `margin` or more inside a face, in its weights.
    template <typename Visit>
    void rasterise(std::uint32_t size, float margin, const Visit& visit) const;
    glm::uvec2 stretch_of(const Face& face) const;

    std::vector<Face> faces_;
    TriangleTree tree_;  ///< Of the faces.
    glm::vec4 map_from_uv_{1, 1, 0, 0};
    glm::vec4 bounds_{0.0f};
    float side_ = 1.0f;
};

}  // namespace keratin
