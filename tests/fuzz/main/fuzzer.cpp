// libFuzzer's way in. KERATIN_FUZZ names the parser, and its files are written in the working folder.
#include <cstdint>
#include <cstdlib>

#include "../parsers.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const char* name = std::getenv("KERATIN_FUZZ");
    (void)keratin::test::feed_parser(name ? name : "scene", {data, data + size}, ".");
    return 0;
}
