// A whole scene in one binary file; docs/files.md gives its layout.
#pragma once

#include <keratin/scene.h>

namespace keratin {

bool is_pack_file(std::string_view start);
Result<Scene> load_pack(const std::filesystem::path& file);

/// Names the first thing in a scene that its scene file could not have said, and that would break what plays it.
Result<> check_scene(const Scene& scene);

}  // namespace keratin
