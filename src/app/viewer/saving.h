#pragma once

#include <keratin/scene.h>

namespace keratin {

/// Saves the settings of a scene that was opened from `file`, and returns where. A lone model or groom gets a new scene
/// file beside it.
Result<std::filesystem::path> save_opened(const std::filesystem::path& file, const Scene& scene,
                                          const LoadOptions& options);

}  // namespace keratin
