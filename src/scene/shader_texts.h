#pragma once

#include <keratin/scene.h>

namespace keratin {

inline constexpr std::size_t deepest_include = 32;

bool has_shaders(const Scene& scene);

/// Puts the text of each of a scene's shaders, and of all that they include, in Scene::shader_texts. They get names
/// that say nothing of this machine.
Result<> take_in_shaders(Scene& scene);

}  // namespace keratin
