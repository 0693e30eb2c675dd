// The tables of keys, for editors and for people.
#pragma once

#include <string>

namespace keratin {

/// docs/scene.schema.json
std::string scene_schema();
/// docs/scene-keys.md
std::string scene_reference();

}  // namespace keratin
