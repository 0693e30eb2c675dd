#include "graph/transient_pool.h"

#include <algorithm>

#include "base/errors.h"
#include "base/integers.h"

namespace keratin {

/// An image that no recording has wanted for this long, such as one of an old window size, is dropped.
constexpr std::uint64_t frames_kept = 64;
/// The offset of an entry that only remembers what an image needs. One whose pass is culled never gets another.
constexpr VkDeviceSize unplaced = VK_WHOLE_SIZE;
/// No device needs more, so a heap at this alignment serves any image that comes later.
constexpr VkDeviceSize heap_alignment = 1 << 17;

Result<TransientPool::ImageNeeds> TransientPool::needs_of(const ImageDescription& description,
                                                          VkImageUsageFlags usage) {
    for (CachedImage& image : images_) {
        if (image.description != description || image.usage != usage) continue;
        if (image.offset == unplaced) image.last_frame = context_->frame;
        return image.needs;
    }
    const Result<Owned> probe = make_image(context_, description, usage);
    if (!probe) return probe.error();
    ImageNeeds needs{.heap = buffer_heap + 1, .memory = memory_requirements(*probe)};
    while (needs.heap < heaps_.size() && heaps_[needs.heap].memory.memoryTypeBits != needs.memory.memoryTypeBits) {
        ++needs.heap;
    }
    if (needs.heap == heaps_.size()) {
        heaps_.push_back(
            {.memory = {0, std::max(heap_alignment, needs.memory.alignment), needs.memory.memoryTypeBits}});
    }
    images_.push_back({description, usage, needs, unplaced, context_->frame});
    return needs;
}

Result<> TransientPool::reserve(std::span<const VkDeviceSize> heap_sizes) {
    std::erase_if(images_,
                  [this](const CachedImage& image) { return image.last_frame + frames_kept < context_->frame; });
    for (std::uint32_t index = 0; index < heap_sizes.size(); ++index) {
        Heap& heap = heaps_[index];
        if (heap_sizes[index] <= heap.memory.size) continue;
        VkMemoryRequirements wanted = heap.memory;
        wanted.size = round_up(heap_sizes[index], heap_alignment);
        Owned grown(context_);
        if (index == buffer_heap) {
            KERATIN_TRY(assign(grown, make_buffer(context_, wanted.size, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)));
        } else {
            KERATIN_TRY(assign(grown.allocation, context_->allocate(wanted, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)));
        }
        std::erase_if(images_, [index](const CachedImage& image) { return image.needs.heap == index; });
        heap = {wanted, std::move(grown)};
    }
    return {};
}

Result<Objects> TransientPool::image_at(const ImageDescription& description, VkImageUsageFlags usage,
                                        const ImageNeeds& needs, VkDeviceSize offset) {
    for (CachedImage& image : images_) {
        if (image.description != description || image.usage != usage || image.offset != offset) continue;
        image.last_frame = context_->frame;
        return Objects(image.objects);
    }
    Owned image;
    KERATIN_TRY(assign(image, make_image(context_, description, usage)));
    KERATIN_TRY(bind_image(image, description, heaps_[needs.heap].objects.allocation, offset));
    images_.push_back({description, usage, needs, offset, context_->frame, std::move(image)});
    return Objects(images_.back().objects);
}

}  // namespace keratin
