#include "gpu/context.h"

#include "base/errors.h"

namespace keratin {
namespace {

Result<> check_features(const VkDeviceCreateInfo& info) {
    bool synchronization = false;
    bool rendering = false;
    for (const auto* next = static_cast<const VkBaseInStructure*>(info.pNext); next; next = next->pNext) {
        const void* link = next;
        if (next->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES) {
            synchronization = static_cast<const VkPhysicalDeviceVulkan13Features*>(link)->synchronization2;
            rendering = static_cast<const VkPhysicalDeviceVulkan13Features*>(link)->dynamicRendering;
        } else if (next->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES) {
            synchronization = static_cast<const VkPhysicalDeviceSynchronization2Features*>(link)->synchronization2;
        } else if (next->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES) {
            rendering = static_cast<const VkPhysicalDeviceDynamicRenderingFeatures*>(link)->dynamicRendering;
        }
    }
    if (synchronization && rendering) return {};
    return fail("the device was made without the feature ", synchronization ? "dynamicRendering" : "synchronization2",
                "; see required_features()");
}

}  // namespace

VkPhysicalDeviceVulkan13Features required_features() {
    return {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
            .synchronization2 = VK_TRUE,
            .dynamicRendering = VK_TRUE};
}

namespace detail {

ContextState::ContextState(Host given, const Functions& functions)
    : host(std::move(given)), vk(functions), default_allocator_(vk, host) {
    VkPhysicalDeviceProperties properties{};
    vk.vkGetPhysicalDeviceProperties(host.physical_device, &properties);
    limits = properties.limits;
}

ContextState::~ContextState() {
    for (const auto& [when, objects] : retired_) destroy(objects);
}

Result<Allocation> ContextState::allocate(const VkMemoryRequirements& requirements, VkMemoryPropertyFlags required) {
    Allocation allocation = host.allocator.allocate ? host.allocator.allocate(requirements, required)
                                                    : default_allocator_.allocate(requirements, required);
    if (!allocation.memory) return fail("out of device memory: cannot allocate ", requirements.size, " bytes");
    memory_in_use += allocation.size;
    if ((required & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0 && !allocation.mapped) {
        destroy({.allocation = allocation});
        return fail("the host's allocator gave host-visible memory without mapping it");
    }
    return allocation;
}

void ContextState::begin_frame() {
    ++frame;
    auto kept = retired_.begin();
    for (; kept != retired_.end() && kept->first + host.frames_in_flight <= frame; ++kept) destroy(kept->second);
    retired_.erase(retired_.begin(), kept);
}

void ContextState::destroy(const Objects& objects) {
    vk.vkDestroyBuffer(host.device, objects.buffer, nullptr);
    vk.vkDestroyImageView(host.device, objects.view, nullptr);
    vk.vkDestroyImage(host.device, objects.image, nullptr);
    vk.vkDestroySampler(host.device, objects.sampler, nullptr);
    vk.vkDestroyPipeline(host.device, objects.pipeline, nullptr);
    vk.vkDestroyPipelineLayout(host.device, objects.pipeline_layout, nullptr);
    vk.vkDestroyDescriptorSetLayout(host.device, objects.set_layout, nullptr);
    vk.vkDestroyDescriptorPool(host.device, objects.descriptor_pool, nullptr);
    vk.vkDestroyQueryPool(host.device, objects.query_pool, nullptr);
    if (!objects.allocation.memory) return;
    memory_in_use -= objects.allocation.size;
    if (host.allocator.free) return host.allocator.free(objects.allocation);
    default_allocator_.free(objects.allocation);
}

}  // namespace detail

Result<Context> Context::create(Host host) {
    if (!host.instance || !host.physical_device || !host.device || !host.get_instance_proc_addr) {
        return fail("Host needs an instance, a physical_device, a device and get_instance_proc_addr");
    }
    if (host.frames_in_flight == 0) return fail("Host::frames_in_flight must be at least 1");
    if (!host.allocator.allocate != !host.allocator.free)
        return fail("Host::allocator needs both functions or neither");
    if (const VkDeviceCreateInfo* info = std::exchange(host.device_info, nullptr)) KERATIN_TRY(check_features(*info));
    Functions functions;
    KERATIN_TRY(assign(functions, load_functions(host)));
    return Access::wrap<Context>(std::make_shared<detail::ContextState>(std::move(host), functions));
}

void Context::begin_frame() {
    state_->begin_frame();
}

VkDeviceSize Context::memory_in_use() const {
    return state_->memory_in_use;
}

}  // namespace keratin
