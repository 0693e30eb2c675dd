// What a scene gets where its file says nothing: a camera, lights, and a width for bare strands.
#pragma once

#include <keratin/scene.h>

namespace keratin {

/// A three-quarter view of characters that face +Z. A square picture holds them through their clips and shakes.
Camera frame_characters(std::span<const SceneCharacter> characters, float fov_y);

/// A warm key above the camera's left, a cool fill from its right, and a rim from behind.
std::vector<Light> three_point_lights(const Camera& camera);

/// A factor on a groom's widths with which its strands show, and stay apart, when all of it is in view. It is 1 if its
/// own will do.
float sensible_width_scale(const Groom& groom);

}  // namespace keratin
