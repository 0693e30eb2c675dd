// How a frame's cost goes with more strands, more distance and more characters.
#pragma once

#include <keratin/scene.h>

#include "app/device.h"
#include "harness.h"

namespace keratin::bench {

/// The device and the scene must outlast the harness.
void add_scaling(Harness& harness, Device& device, const Scene& scene);
/// Also takes the untimed measures that go with the benchmarks that ran.
Result<> print_scaling(const Harness& harness, Device& device, const Scene& scene);

}  // namespace keratin::bench
