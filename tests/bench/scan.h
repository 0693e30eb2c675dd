// Whole frames of a scanned head with diffusing skin, near and far.
#pragma once

#include <filesystem>

#include "app/device.h"
#include "harness.h"

namespace keratin::bench {

void add_scan(Harness& harness, Device& device, const std::filesystem::path& shared_folder);
void print_scan(const Harness& harness);

}  // namespace keratin::bench
