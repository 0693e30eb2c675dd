#include "pipelines.h"

#include <array>

namespace engine {
namespace {

VkPipelineShaderStageCreateInfo make_stage(Device& device, VkShaderStageFlagBits kind, Spirv words,
                                           const VkSpecializationInfo* constants = nullptr) {
    VkShaderModule module = VK_NULL_HANDLE;
    device.make(device.vkCreateShaderModule, device.vkDestroyShaderModule,
                VkShaderModuleCreateInfo{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, words.size_bytes(),
                                         words.data()},
                module);
    return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, kind, module, "main", constants};
}

}  // namespace

VkPipeline make_compute(Device& device, VkPipelineLayout layout, Spirv shader) {
    const VkComputePipelineCreateInfo info{VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, nullptr, 0,
                                           make_stage(device, VK_SHADER_STAGE_COMPUTE_BIT, shader), layout};
    VkPipeline pipeline = VK_NULL_HANDLE;
    require(device.vkCreateComputePipelines(device.device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    device.own(device.vkDestroyPipeline, pipeline);
    return pipeline;
}

VkPipeline make_raster(Device& device, VkPipelineLayout layout, Spirv vertex, Spirv fragment, uint32_t kind,
                       std::span<const VkFormat> colors) {
    const VkSpecializationMapEntry entry{0, 0, sizeof kind};
    const VkSpecializationInfo constants{1, &entry, sizeof kind, &kind};
    const std::array stages{make_stage(device, VK_SHADER_STAGE_VERTEX_BIT, vertex, &constants),
                            make_stage(device, VK_SHADER_STAGE_FRAGMENT_BIT, fragment)};
    const auto count = static_cast<uint32_t>(colors.size());
    const VkPipelineRenderingCreateInfo formats{
        VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, nullptr, 0, count, colors.data(), VK_FORMAT_D32_SFLOAT};
    const VkPipelineVertexInputStateCreateInfo no_input{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo triangles{VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                           nullptr, 0, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkPipelineViewportStateCreateInfo one_view{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, nullptr, 1};
    const VkPipelineRasterizationStateCreateInfo filled{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo one_sample{VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                          nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineDepthStencilStateCreateInfo reversed{VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                                                         nullptr,
                                                         0,
                                                         VK_TRUE,
                                                         VK_TRUE,
                                                         VK_COMPARE_OP_GREATER_OR_EQUAL};
    const std::vector<VkPipelineColorBlendAttachmentState> opaque(count, {.colorWriteMask = 0xf});
    const VkPipelineColorBlendStateCreateInfo blending{VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                       nullptr,
                                                       0,
                                                       VK_FALSE,
                                                       VK_LOGIC_OP_COPY,
                                                       count,
                                                       opaque.data()};
    const std::array states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0, 2,
                                                   states.data()};
    const VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            &formats,
                                            0,
                                            count == 0 ? 1u : 2u,
                                            stages.data(),
                                            &no_input,
                                            &triangles,
                                            nullptr,
                                            &one_view,
                                            &filled,
                                            &one_sample,
                                            &reversed,
                                            &blending,
                                            &dynamic,
                                            layout};
    VkPipeline pipeline = VK_NULL_HANDLE;
    require(device.vkCreateGraphicsPipelines(device.device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    device.own(device.vkDestroyPipeline, pipeline);
    return pipeline;
}

}  // namespace engine
