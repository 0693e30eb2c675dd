// Reads textures on the CPU.
#pragma once

#include <keratin/look.h>

#include <array>
#include <glm/glm.hpp>
#include <tuple>

namespace keratin {

/// The address of every index into Model::textures that a SurfaceMaterial has.
template <typename Material>
auto map_fields(Material& material) {
    auto& skin = material.skin;
    return std::array{&material.color_map, &material.normal_map, &material.roughness_map, &material.direction_map,
                      &skin.shininess_map, &skin.ramp_map,       &skin.blood_map,         &skin.transmission_map};
}

inline auto maps_of(const SurfaceMaterial& material) {
    return std::apply([](auto... fields) { return std::array{*fields...}; }, map_fields(material));
}

inline bool has_holes(const SurfaceMaterial& material) {
    return material.alpha_cutoff > 0 && material.color_map >= 0;
}

/// Names a size that does not match. A texture with no pixels passes.
Result<> check_texture(const Texture& texture);

/// Linear RGB, filtered bilinearly; white if it has no pixels. It repeats, but does not blend across its edges.
glm::vec3 sample_texture(const Texture& texture, const glm::vec2& uv);

}  // namespace keratin
