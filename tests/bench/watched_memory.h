// Device memory that counts what it gives out, and which of its pages the device reads and writes. On a CPU driver the
// device is this process, so the pages are protected and each first touch is caught.
#pragma once

#include <csignal>
#include <map>

#include "app/device.h"

namespace keratin::bench {

/// In bytes.
struct Traffic {
    double read = 0.0;
    double written = 0.0;
};

class WatchedMemory {
public:
    explicit WatchedMemory(const Device& device) : device_(device) {}

    /// It must outlast all that is made with this.
    Allocator allocator();
    double bytes_held() const;

    /// Whether watch() can work here.
    bool can_watch() const;
    /// The pages that `work` touches. One that is written before it is read counts only as written.
    Result<Traffic> watch(const std::function<Result<>()>& work);

private:
    struct Region {
        VkDeviceSize size = 0;
        std::vector<std::uint8_t> touches;  ///< For each page.
    };

    Allocation allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags required);
    static void on_fault(int signal, siginfo_t* info, void* machine);

    const Device& device_;
    std::map<std::byte*, Region> regions_;
};

}  // namespace keratin::bench
