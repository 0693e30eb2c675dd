// The fixture of the tests of groom files.
#pragma once

#include <keratin/io.h>

#include "base/errors.h"
#include "support/files.h"
#include "support/vectors.h"

namespace keratin::test {

class GroomFile : public testing::Test {
protected:
    Result<Groom> load(std::string_view bytes, const ImportOptions& options = {},
                       const char* name = "groom.bin") const {
        return load_groom(scratch.write(name, bytes), options);
    }

    Scratch scratch;
};

}  // namespace keratin::test
