#include <iostream>

#include "keys/reference.h"
#include "tool/commands.h"

namespace keratin::tool {

Result<> schema(const Options& options) {
    std::cout << (options.markdown ? scene_reference() : scene_schema()) << std::flush;
    return std::cout ? Result<>() : Error{"cannot write to standard output"};
}

}  // namespace keratin::tool
