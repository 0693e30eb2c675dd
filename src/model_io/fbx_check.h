#pragma once

#include <keratin/base.h>

#include <span>

namespace keratin {

/// Finds what Assimp would trust in an FBX file, binary or text: an array that is not as long as it says, records
/// that are nested too deep, and a node that is its own ancestor.
Result<> check_fbx(std::span<const std::byte> bytes);

}  // namespace keratin
