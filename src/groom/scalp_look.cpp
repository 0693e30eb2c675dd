#include "groom/scalp_look.h"

#include <algorithm>
#include <glm/packing.hpp>

#include "base/texels.h"

namespace keratin {

PackedRoot pack_root(std::span<const std::uint32_t> indices, const RootBinding& place) {
    const std::span corners = indices.subspan(3 * std::size_t{place.triangle}, 3);
    return {{corners[0], corners[1], corners[2]}, glm::packUnorm2x16(place.barycentric)};
}

glm::vec2 uv_at(std::span<const Vertex> vertices, std::span<const std::uint32_t> indices, const RootBinding& place) {
    const auto corner = [&](std::size_t i) {
        const Vertex& vertex = vertices[indices[3 * std::size_t{place.triangle} + i]];
        return glm::vec2(vertex.u, vertex.v);
    };
    return corner(0) + place.barycentric.x * (corner(1) - corner(0)) + place.barycentric.y * (corner(2) - corner(0));
}

ScalpLook look_under_roots(const Model& model, std::span<const RootBinding> roots) {
    const Mesh& mesh = model.mesh;
    std::vector<std::uint32_t> materials(mesh.indices.size() / 3);
    for (const MeshPart& part : mesh.parts)
        std::fill_n(materials.begin() + part.first_index / 3, part.index_count / 3, part.material);

    ScalpLook look;
    std::vector<glm::dvec4> sums(model.materials.size(), glm::dvec4(0.0));
    for (const RootBinding& root : roots) {
        look.uvs.push_back(uv_at(mesh.vertices, mesh.indices, root));
        look.roots.push_back(pack_root(mesh.indices, root));
        if (sums.empty()) continue;
        const std::int32_t map = model.materials[materials[root.triangle]].color_map;
        sums[materials[root.triangle]] += glm::dvec4(
            map < 0 ? glm::vec3(1.0f) : sample_texture(model.textures[static_cast<std::size_t>(map)], look.uvs.back()),
            1);
    }
    const auto most = std::ranges::max_element(sums, {}, [](const glm::dvec4& sum) { return sum.w; });
    if (most == sums.end()) return look;
    look.material = static_cast<std::uint32_t>(most - sums.begin());
    look.mean_texel = glm::dvec3(*most) / std::max(most->w, 1.0);
    return look;
}

}  // namespace keratin
