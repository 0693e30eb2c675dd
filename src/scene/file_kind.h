#pragma once

#include <keratin/base.h>

#include <cstdint>
#include <filesystem>

namespace keratin {

enum class FileKind : std::uint8_t { scene, model, groom };

/// Which loader a file is for, from its first bytes and its extension. What is neither a groom nor a scene counts as
/// a model. It fails only if the file cannot be read.
Result<FileKind> file_kind(const std::filesystem::path& file);

}  // namespace keratin
