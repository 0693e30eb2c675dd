// Whole frames of the furry samples, against the ribbon baseline.
#pragma once

#include "app/device.h"
#include "harness.h"

namespace keratin::bench {

void add_creatures(Harness& harness, Device& device);
void print_creatures(const Harness& harness);

}  // namespace keratin::bench
