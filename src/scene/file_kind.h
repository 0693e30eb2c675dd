#pragma once

#include <keratin/base.h>

#include <cstdint>
#include <filesystem>

namespace keratin {

enum class FileKind : std::uint8_t { scene, pack, model, groom, bone_weights };

/// Which loader a file is for, from its contents and its extension. What is nothing else counts as a model. It fails
/// only if the file cannot be read.
Result<FileKind> file_kind(const std::filesystem::path& file);

}  // namespace keratin
