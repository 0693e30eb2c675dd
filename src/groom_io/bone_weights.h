// TressFX's .tfxbone: the bones that carry each strand of a groom.
#pragma once

#include <keratin/skinning.h>

#include <filesystem>

namespace keratin {

struct BoneWeights {
    std::vector<std::string> names;
    std::vector<Influences> strands;  ///< Their bones are indices of the names.
};

/// The error starts with the file's name.
Result<BoneWeights> load_bone_weights(const std::filesystem::path& file);

}  // namespace keratin
