#pragma once

#include <keratin/io.h>

namespace keratin {

/// Takes a file's points to the character's.
inline glm::mat3 import_matrix(const ImportOptions& options) {
    glm::mat3 matrix = options.up == UpAxis::z ? glm::mat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::mat3(1.0f);
    if (options.mirror != Mirror::none) matrix[static_cast<int>(options.mirror) - 1] *= -1.0f;
    return matrix * options.scale;
}

}  // namespace keratin
