// The Vulkan functions that the library calls, loaded through the host. None of them submits or waits.
#pragma once

#include <keratin/gpu.h>

// clang-format off
#define KERATIN_INSTANCE_FUNCTIONS(X)                                                                                  \
    X(vkGetDeviceProcAddr) X(vkGetPhysicalDeviceProperties) X(vkGetPhysicalDeviceMemoryProperties)                     \
    X(vkGetPhysicalDeviceImageFormatProperties)

#define KERATIN_LABEL_FUNCTIONS(X) X(vkCmdBeginDebugUtilsLabelEXT) X(vkCmdEndDebugUtilsLabelEXT)

#define KERATIN_DEVICE_FUNCTIONS(X)                                                                                    \
    X(vkAllocateMemory) X(vkFreeMemory) X(vkMapMemory)                                                                 \
    X(vkCreateBuffer) X(vkDestroyBuffer) X(vkGetBufferMemoryRequirements) X(vkBindBufferMemory)                        \
    X(vkCreateImage) X(vkDestroyImage) X(vkGetImageMemoryRequirements) X(vkBindImageMemory)                            \
    X(vkCreateImageView) X(vkDestroyImageView) X(vkCreateSampler) X(vkDestroySampler)                                  \
    X(vkCreateShaderModule) X(vkDestroyShaderModule) X(vkCreatePipelineLayout) X(vkDestroyPipelineLayout)              \
    X(vkCreateComputePipelines) X(vkCreateGraphicsPipelines) X(vkDestroyPipeline)                                      \
    X(vkCreateDescriptorSetLayout) X(vkDestroyDescriptorSetLayout) X(vkCreateDescriptorPool)                           \
    X(vkDestroyDescriptorPool) X(vkResetDescriptorPool) X(vkAllocateDescriptorSets) X(vkUpdateDescriptorSets)          \
    X(vkCreateQueryPool) X(vkDestroyQueryPool) X(vkGetQueryPoolResults) X(vkCmdResetQueryPool)                         \
    X(vkCmdWriteTimestamp2) X(vkCmdPipelineBarrier2) X(vkCmdBindPipeline) X(vkCmdBindDescriptorSets)                   \
    X(vkCmdPushConstants) X(vkCmdDispatch) X(vkCmdDispatchIndirect) X(vkCmdBeginRendering) X(vkCmdEndRendering)        \
    X(vkCmdSetViewport) X(vkCmdSetScissor) X(vkCmdSetDepthCompareOp) X(vkCmdSetDepthWriteEnable)                       \
    X(vkCmdSetCullMode) X(vkCmdBindIndexBuffer) X(vkCmdDraw) X(vkCmdDrawIndexed) X(vkCmdDrawIndirect)                  \
    X(vkCmdDrawIndexedIndirect) X(vkCmdFillBuffer) X(vkCmdCopyBuffer) X(vkCmdCopyBufferToImage)                        \
    X(vkCmdCopyImageToBuffer)
// clang-format on

namespace keratin {

struct Functions {
#define KERATIN_DECLARE(name) PFN_##name name = nullptr;
    KERATIN_INSTANCE_FUNCTIONS(KERATIN_DECLARE)
    KERATIN_LABEL_FUNCTIONS(KERATIN_DECLARE)
    KERATIN_DEVICE_FUNCTIONS(KERATIN_DECLARE)
#undef KERATIN_DECLARE
};

Result<Functions> load_functions(const Host& host);

}  // namespace keratin
