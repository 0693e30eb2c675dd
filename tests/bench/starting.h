#pragma once

#include <keratin/scene.h>

namespace keratin::bench {

/// The wall time from making a device to the first picture: with empty caches, and then with what that left in them.
Result<> print_starts(const Scene& scene);

}  // namespace keratin::bench
