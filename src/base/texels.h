// Reads textures on the CPU.
#pragma once

#include <keratin/look.h>

#include <array>
#include <glm/glm.hpp>

namespace keratin {

/// Every index into Model::textures that it has.
inline std::array<std::int32_t, 8> maps_of(const SurfaceMaterial& material) {
    const SkinMaterial& skin = material.skin;
    return {material.color_map, material.normal_map, material.roughness_map, material.direction_map,
            skin.shininess_map, skin.ramp_map,       skin.blood_map,         skin.transmission_map};
}

/// Names a size that does not match. A texture with no pixels passes.
Result<> check_texture(const Texture& texture);

/// Linear RGB, filtered bilinearly; white if it has no pixels. It repeats, but does not blend across its edges.
glm::vec3 sample_texture(const Texture& texture, const glm::vec2& uv);

}  // namespace keratin
