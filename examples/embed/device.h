// The engine's Vulkan: its own loader, device and allocator. It stops the program at any error.
#pragma once

#include <vulkan/vulkan_core.h>

#include <functional>
#include <vector>

// clang-format off
#define ENGINE_FUNCTIONS(X)                                                                                            \
    X(vkEnumeratePhysicalDevices) X(vkGetPhysicalDeviceQueueFamilyProperties) X(vkGetPhysicalDeviceMemoryProperties)   \
    X(vkDestroyInstance) X(vkCreateDevice) X(vkDestroyDevice) X(vkGetDeviceQueue) X(vkDeviceWaitIdle) X(vkQueueSubmit) \
    X(vkAllocateMemory) X(vkFreeMemory) X(vkMapMemory) X(vkCreateBuffer) X(vkDestroyBuffer) X(vkBindBufferMemory)      \
    X(vkGetBufferMemoryRequirements) X(vkCreateImage) X(vkDestroyImage) X(vkGetImageMemoryRequirements)                \
    X(vkBindImageMemory) X(vkCreateImageView) X(vkDestroyImageView) X(vkCreateSampler) X(vkDestroySampler)             \
    X(vkCreateFence) X(vkDestroyFence) X(vkWaitForFences) X(vkResetFences) X(vkCreateCommandPool)                      \
    X(vkDestroyCommandPool) X(vkAllocateCommandBuffers) X(vkBeginCommandBuffer) X(vkEndCommandBuffer)                  \
    X(vkCreateShaderModule) X(vkDestroyShaderModule) X(vkCreateDescriptorSetLayout) X(vkDestroyDescriptorSetLayout)    \
    X(vkCreateDescriptorPool) X(vkDestroyDescriptorPool) X(vkAllocateDescriptorSets) X(vkUpdateDescriptorSets)         \
    X(vkCreatePipelineLayout) X(vkDestroyPipelineLayout) X(vkCreateComputePipelines) X(vkCreateGraphicsPipelines)      \
    X(vkDestroyPipeline) X(vkCmdPipelineBarrier2) X(vkCmdBindPipeline) X(vkCmdBindDescriptorSets) X(vkCmdDispatch)     \
    X(vkCmdBeginRendering) X(vkCmdEndRendering) X(vkCmdSetViewport) X(vkCmdSetScissor) X(vkCmdDraw)
// clang-format on

namespace engine {

struct Memory {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    void* mapped = nullptr;
};

/// It can be mapped.
struct Buffer {
    VkBuffer buffer = VK_NULL_HANDLE;
    VkDeviceSize size = 0;
    void* mapped = nullptr;
};

/// From its first frame on, it is always in the general layout.
struct Image {
    VkImage image = VK_NULL_HANDLE;
    VkImageView view = VK_NULL_HANDLE;
    VkFormat format = VK_FORMAT_UNDEFINED;
    VkExtent2D size{};
};

void require(VkResult result);

class Device {
public:
    Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;
    ~Device();

    /// Null memory if there is none left.
    Memory allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags flags) const;
    // These last as long as the device does.
    Buffer make_buffer(VkDeviceSize size);
    Image make_image(VkFormat format, VkExtent2D size, VkImageUsageFlags usage);
    template <typename Create, typename Destroy, typename Info, typename Handle>
    void make(Create create, Destroy destroy, const Info& info, Handle& handle) {
        require(create(device, &info, nullptr, &handle));
        own(destroy, handle);
    }
    template <typename Destroy, typename Handle>
    void own(Destroy destroy, Handle handle) {
        endings_.emplace_back([this, destroy, handle] { destroy(device, handle, nullptr); });
    }

    /// Orders all work before it against all after it, and gives new images their layout.
    void barrier(VkCommandBuffer commands);

#define ENGINE_DECLARE(name) PFN_##name name = nullptr;
    ENGINE_FUNCTIONS(ENGINE_DECLARE)
    PFN_vkGetInstanceProcAddr loader = nullptr;
    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    uint32_t queue_family = 0;

private:
    std::vector<std::function<void()>> endings_;
    std::vector<VkImageMemoryBarrier2> new_images_;
};

}  // namespace engine
