#pragma once

#include <keratin/io.h>

#include "base/ranges.h"

namespace keratin {

inline Result<> check_import(const ImportOptions& options) {
    KERATIN_TRY(check_range("scale", options.scale));
    KERATIN_TRY(check_range("radius", options.radius, 0));
    if (options.scale <= 0) return fail("scale is ", options.scale, " but must be above 0");
    return options.mirror <= MirrorAxis::z ? Result<>() : fail("mirror is none of the axes");
}

/// Takes a file's points to the character's.
inline glm::mat3 import_matrix(const ImportOptions& options) {
    glm::mat3 matrix = options.up == UpAxis::z ? glm::mat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::mat3(1.0f);
    if (options.mirror != MirrorAxis::none) matrix[static_cast<int>(options.mirror) - 1] *= -1.0f;
    return matrix * options.scale;
}

}  // namespace keratin
