#include "device.h"

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>

namespace engine {

void require(VkResult result) {
    if (result >= VK_SUCCESS) return;
    std::fprintf(stderr, "keratin-embed: Vulkan error %d; it needs a Vulkan 1.3 device\n", result);
    std::_Exit(1);
}

Device::Device() {
    void* library = dlopen("libvulkan.so.1", RTLD_NOW);
    require(library ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER);
    loader = reinterpret_cast<PFN_vkGetInstanceProcAddr>(dlsym(library, "vkGetInstanceProcAddr"));
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo start{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    require(reinterpret_cast<PFN_vkCreateInstance>(loader(nullptr, "vkCreateInstance"))(&start, nullptr, &instance));
#define ENGINE_LOAD(name) name = reinterpret_cast<PFN_##name>(loader(instance, #name));
    ENGINE_FUNCTIONS(ENGINE_LOAD)

    uint32_t count = 1;
    require(vkEnumeratePhysicalDevices(instance, &count, &physical_device));
    require(count == 1 ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER);
    std::vector<VkQueueFamilyProperties> families(count = 16);
    vkGetPhysicalDeviceQueueFamilyProperties(physical_device, &count, families.data());
    while (queue_family + 1 < count && (families[queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT) == 0) ++queue_family;

    const float priority = 1;
    const VkDeviceQueueCreateInfo queues{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, queue_family, 1, &priority};
    // The engine uses these itself, and they are all that keratin::required_features() has.
    const VkPhysicalDeviceVulkan13Features features{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                    .synchronization2 = VK_TRUE,
                                                    .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &features, 0, 1, &queues};
    require(vkCreateDevice(physical_device, &info, nullptr, &device));
    vkGetDeviceQueue(device, queue_family, 0, &queue);
}

Device::~Device() {
    for (; !endings_.empty(); endings_.pop_back()) endings_.back()();
    vkDestroyDevice(device, nullptr);
    vkDestroyInstance(instance, nullptr);
}

Memory Device::allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags flags) const {
    VkPhysicalDeviceMemoryProperties offered{};
    vkGetPhysicalDeviceMemoryProperties(physical_device, &offered);
    for (uint32_t type = 0; type < offered.memoryTypeCount; ++type) {
        const bool suits = (requirements.memoryTypeBits >> type & 1) != 0 &&
                           (offered.memoryTypes[type].propertyFlags & flags) == flags;
        const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, requirements.size, type};
        Memory made;
        if (!suits || vkAllocateMemory(device, &info, nullptr, &made.memory) != VK_SUCCESS) continue;
        if (flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT)
            require(vkMapMemory(device, made.memory, 0, VK_WHOLE_SIZE, 0, &made.mapped));
        return made;
    }
    return {};
}

Buffer Device::make_buffer(VkDeviceSize size) {
    constexpr VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
    Buffer made{.size = size};
    make(vkCreateBuffer, vkDestroyBuffer,
         VkBufferCreateInfo{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, size, usage}, made.buffer);
    VkMemoryRequirements requirements{};
    vkGetBufferMemoryRequirements(device, made.buffer, &requirements);
    const Memory memory =
        allocate(requirements, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    require(memory.memory ? vkBindBufferMemory(device, made.buffer, memory.memory, 0) : VK_ERROR_OUT_OF_DEVICE_MEMORY);
    own(vkFreeMemory, memory.memory);
    made.mapped = memory.mapped;
    return made;
}

Image Device::make_image(VkFormat format, VkExtent2D size, VkImageUsageFlags usage) {
    Image made{.format = format, .size = size};
    make(vkCreateImage, vkDestroyImage,
         VkImageCreateInfo{VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                           nullptr,
                           0,
                           VK_IMAGE_TYPE_2D,
                           format,
                           {size.width, size.height, 1},
                           1,
                           1,
                           VK_SAMPLE_COUNT_1_BIT,
                           VK_IMAGE_TILING_OPTIMAL,
                           usage | VK_IMAGE_USAGE_SAMPLED_BIT},
         made.image);
    VkMemoryRequirements requirements{};
    vkGetImageMemoryRequirements(device, made.image, &requirements);
    const Memory memory = allocate(requirements, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
    require(memory.memory ? vkBindImageMemory(device, made.image, memory.memory, 0) : VK_ERROR_OUT_OF_DEVICE_MEMORY);
    own(vkFreeMemory, memory.memory);
    const VkImageAspectFlags aspect =
        format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    const VkImageSubresourceRange whole{aspect, 0, 1, 0, 1};
    make(
        vkCreateImageView, vkDestroyImageView,
        VkImageViewCreateInfo{
            VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, made.image, VK_IMAGE_VIEW_TYPE_2D, format, {}, whole},
        made.view);
    new_images_.push_back({.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                           .dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                           .dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT,
                           .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                           .image = made.image,
                           .subresourceRange = whole});
    return made;
}

void Device::barrier(VkCommandBuffer commands) {
    const VkMemoryBarrier2 all{VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                               nullptr,
                               VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                               VK_ACCESS_2_MEMORY_WRITE_BIT,
                               VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_2_HOST_BIT,
                               VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT};
    const VkDependencyInfo info{.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                .memoryBarrierCount = 1,
                                .pMemoryBarriers = &all,
                                .imageMemoryBarrierCount = static_cast<uint32_t>(new_images_.size()),
                                .pImageMemoryBarriers = new_images_.data()};
    vkCmdPipelineBarrier2(commands, &info);
    new_images_.clear();
}

}  // namespace engine
