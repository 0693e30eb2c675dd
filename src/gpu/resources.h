// Buffers and images.
#pragma once

#include "gpu/context.h"
#include "gpu/sync_state.h"

namespace keratin {

namespace detail {

/// What lasting buffers and images have in common.
struct ResourceState {
    Owned objects;
    Owned staging;  ///< Holds the first contents until a graph records their upload.
    SyncState sync;
};

struct BufferState : ResourceState {
    VkDeviceSize size = 0;
    Memory memory = Memory::device;
};

struct ImageState : ResourceState {
    ImageDescription description;
    VkImageUsageFlags usage = 0;
};

}  // namespace detail

/// The most that Vulkan lets a device ask of a buffer's offset.
inline constexpr VkDeviceSize buffer_alignment = 256;

inline constexpr VkMemoryPropertyFlags host_memory =
    VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;

/// A buffer for any use that the graph has, with its own memory.
Result<Owned> make_buffer(const SharedContext& context, VkDeviceSize size, VkMemoryPropertyFlags memory);

/// An image that has no memory yet.
Result<Owned> make_image(const SharedContext& context, const ImageDescription& description, VkImageUsageFlags usage);
VkMemoryRequirements memory_requirements(const Owned& image);
/// Puts the image at `offset` within `memory`, and makes its view.
Result<> bind_image(Owned& image, const ImageDescription& description, const Allocation& memory, VkDeviceSize offset);

/// A buffer that starts with `items`. It is never empty, so it can always be bound.
template <typename T>
Result<Buffer> create_buffer_of(Context& context, const std::vector<T>& items) {
    return context.create_buffer(sizeof(T) * (items.empty() ? 1 : items.size()), Memory::device,
                                 std::as_bytes(std::span(items)));
}

/// Whether a recording has written it. One that failed or was dropped has not.
bool is_written(const Buffer& buffer);

/// Replaces `buffer`, losing its contents, unless it already has `size` bytes or more.
Result<> reserve(Context& context, Buffer& buffer, VkDeviceSize size);
/// Replaces `image`, losing its contents, unless it already is as described.
Result<> reserve(Context& context, Image& image, const ImageDescription& description, VkImageUsageFlags usage);

}  // namespace keratin
