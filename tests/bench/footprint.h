// The memory that a frame holds, and what each of its passes moves. Nothing here is timed.
#pragma once

#include <keratin/scene.h>

#include "app/device.h"

namespace keratin::bench {

/// At 1280x720, on a CPU driver. The targets are in MiB; 0 is none.
struct FootprintOptions {
    double transparency_target = 0.0;
    double total_target = 0.0;
    bool traffic = false;
};
Result<> print_footprint(Device& device, const Scene& scene, const FootprintOptions& options);

}  // namespace keratin::bench
