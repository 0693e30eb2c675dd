// How the model looks under a groom's roots.
#pragma once

#include <keratin/groom.h>

namespace keratin {

/// A place on a mesh, as shaders read it.
struct PackedRoot {
    glm::uvec3 corners{0};
    std::uint32_t barycentric = 0;
};

struct ScalpLook {
    std::vector<glm::vec2> uvs;  ///< These two have one for each root.
    std::vector<PackedRoot> roots;
    std::uint32_t material = 0;  ///< The one under most of them.
    glm::vec3 mean_texel{1.0f};  ///< Of that material's colour map under them, if it has one.
};

ScalpLook look_under_roots(const Model& model, std::span<const RootBinding> roots);

PackedRoot pack_root(std::span<const std::uint32_t> indices, const RootBinding& place);
glm::vec2 uv_at(std::span<const Vertex> vertices, std::span<const std::uint32_t> indices, const RootBinding& place);

}  // namespace keratin
