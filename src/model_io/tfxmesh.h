#pragma once

#include <keratin/io.h>

namespace keratin {

/// TressFX's collision mesh. Its bones have names but no places, so each becomes a joint at the origin. The error does
/// not name the file.
Result<Model> read_tfxmesh(const std::filesystem::path& file, const ImportOptions& options);

}  // namespace keratin
