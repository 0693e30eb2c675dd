#include "watched_memory.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <atomic>

#include "base/errors.h"

namespace keratin::bench {
namespace {

constexpr std::size_t page_bytes = 4096;
constexpr std::uint8_t was_read = 1;
constexpr std::uint8_t was_written = 2;

WatchedMemory* watching = nullptr;

/// Nothing where the processor does not say.
std::optional<bool> is_write([[maybe_unused]] const ucontext_t& machine) {
#ifdef __x86_64__
    return (machine.uc_mcontext.gregs[REG_ERR] & 2) != 0;
#else
    return std::nullopt;
#endif
}

}  // namespace

Allocator WatchedMemory::allocator() {
    return {std::bind_front(&WatchedMemory::allocate, this), [this](const Allocation& allocation) {
                regions_.erase(static_cast<std::byte*>(allocation.mapped));
                vkFreeMemory(device_.handle(), allocation.memory, nullptr);
            }};
}

// Each resource has whole pages to itself. A CPU driver has one type of memory, which does everything.
Allocation WatchedMemory::allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags) {
    const std::size_t pages = (requirements.size + page_bytes - 1) / page_bytes;
    const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                    .allocationSize = (pages + 1) * page_bytes};
    Allocation allocation{.size = requirements.size};
    if (vkAllocateMemory(device_.handle(), &info, nullptr, &allocation.memory) != VK_SUCCESS) return {};
    vkMapMemory(device_.handle(), allocation.memory, 0, VK_WHOLE_SIZE, 0, &allocation.mapped);
    std::size_t space = info.allocationSize;
    std::align(page_bytes, requirements.size, allocation.mapped, space);
    allocation.offset = info.allocationSize - space;
    regions_[static_cast<std::byte*>(allocation.mapped)] = {requirements.size, std::vector<std::uint8_t>(pages)};
    return allocation;
}

double WatchedMemory::bytes_held() const {
    double bytes = 0;
    for (const auto& [start, region] : regions_) bytes += static_cast<double>(region.size);
    return bytes;
}

bool WatchedMemory::can_watch() const {
    return device_.properties().deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU && is_write({}).has_value();
}

void WatchedMemory::on_fault(int signal, siginfo_t* info, void* machine) {
    auto* const address = static_cast<std::byte*>(info->si_addr);
    if (auto after = watching->regions_.upper_bound(address); after != watching->regions_.begin()) {
        auto& [start, region] = *--after;
        if (const std::size_t page = (address - start) / page_bytes; page < region.touches.size()) {
            const bool writes = is_write(*static_cast<ucontext_t*>(machine)).value_or(true);
            std::atomic_ref(region.touches[page]) |= writes ? was_written : was_read;
            if (mprotect(start + page * page_bytes, page_bytes, writes ? PROT_READ | PROT_WRITE : PROT_READ) == 0)
                return;
        }
    }
    std::signal(signal, SIG_DFL);
}

Result<Traffic> WatchedMemory::watch(const std::function<Result<>()>& work) {
    watching = this;
    struct sigaction ours {};
    struct sigaction before {};
    ours.sa_sigaction = on_fault;
    ours.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &ours, &before);
    for (auto& [start, region] : regions_) mprotect(start, region.touches.size() * page_bytes, PROT_NONE);
    const Result<> done = work();
    Traffic traffic;
    for (auto& [start, region] : regions_) {
        mprotect(start, region.touches.size() * page_bytes, PROT_READ | PROT_WRITE);
        for (std::uint8_t& touches : region.touches) {
            if (touches & was_read) traffic.read += page_bytes;
            if (std::exchange(touches, 0) & was_written) traffic.written += page_bytes;
        }
    }
    sigaction(SIGSEGV, &before, nullptr);
    watching = nullptr;
    KERATIN_TRY(done);
    return traffic;
}

}  // namespace keratin::bench
