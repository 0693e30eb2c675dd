// A whole frame against the ribbon baseline. Process CPU time is the cost of drawing only on a software driver.
#pragma once

#include <keratin/scene.h>

#include "app/device.h"
#include "harness.h"

namespace keratin::bench {

/// One at 1280x720.
Result<Work> whole_frame(Device& device, const Scene& scene);

/// The device and the scene must outlast the harness.
void add_drawing(Harness& harness, Device& device, const Scene& scene);
void print_drawing(const Harness& harness);

}  // namespace keratin::bench
