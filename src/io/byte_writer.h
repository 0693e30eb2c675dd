// Builds a binary file in memory, unpadded.
#pragma once

#include <cstring>
#include <span>
#include <vector>

namespace keratin {

struct ByteWriter {
    template <typename T>
    void add(const T& value) {
        add_all(std::span(&value, 1));
    }

    template <typename Items>
    void add_all(const Items& items) {
        const std::span<const std::byte> more = std::as_bytes(std::span(items));
        if (more.empty()) return;
        if (more.size() > 64) return (void)bytes.insert(bytes.end(), more.begin(), more.end());
        // GCC 12 sees an overflow that is not there when a few bytes are inserted.
        bytes.resize(bytes.size() + more.size());
        std::memcpy(&bytes[bytes.size() - more.size()], more.data(), more.size());
    }

    /// Over what was added at that offset.
    template <typename T>
    void set(std::size_t offset, const T& value) {
        std::memcpy(&bytes[offset], &value, sizeof(T));
    }

    std::vector<std::byte> bytes;
};

}  // namespace keratin
