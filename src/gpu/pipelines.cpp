#include "gpu/pipelines.h"

#include "base/errors.h"
#include "base/integers.h"
#include "gpu/check.h"

namespace keratin {
namespace {

/// The shader modules of one pipeline, which are needed only while it compiles.
class Stages {
public:
    Stages(const detail::ContextState& context, std::span<const std::uint32_t> constants) : context_(context) {
        for (std::uint32_t id = 0; id < constants.size(); ++id) entries_.push_back({id, 4 * id, 4});
        specialisation_ = {count_of(entries_), entries_.data(), constants.size_bytes(), constants.data()};
    }
    Stages(const Stages&) = delete;
    Stages& operator=(const Stages&) = delete;
    ~Stages() {
        for (const auto& stage : infos) context_.vk.vkDestroyShaderModule(context_.host.device, stage.module, nullptr);
    }

    Result<> add(VkShaderStageFlagBits stage, std::span<const std::uint32_t> spirv) {
        const VkShaderModuleCreateInfo info{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                            .codeSize = spirv.size_bytes(),
                                            .pCode = spirv.data()};
        infos.push_back({.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                         .stage = stage,
                         .pName = "main",
                         .pSpecializationInfo = entries_.empty() ? nullptr : &specialisation_});
        return check(context_.vk.vkCreateShaderModule(context_.host.device, &info, nullptr, &infos.back().module),
                     "load a shader");
    }

    std::vector<VkPipelineShaderStageCreateInfo> infos;

private:
    const detail::ContextState& context_;
    std::vector<VkSpecializationMapEntry> entries_;
    VkSpecializationInfo specialisation_{};
};

Result<Owned> make_layouts(const SharedContext& context, const ShaderInterface& needs) {
    std::vector<VkDescriptorSetLayoutBinding> bindings;
    bindings.reserve(needs.bindings.size());
    for (const ShaderBinding& binding : needs.bindings) {
        bindings.push_back({binding.binding, binding.type, 1, binding.stages});
    }
    const VkDescriptorSetLayoutCreateInfo set{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                              .bindingCount = count_of(bindings),
                                              .pBindings = bindings.data()};
    Owned owned(context);
    KERATIN_TRY(check(context->vk.vkCreateDescriptorSetLayout(context->host.device, &set, nullptr, &owned.set_layout),
                      "create a descriptor set layout"));
    const VkPushConstantRange push{needs.stages, 0, max_push_bytes};
    const VkPipelineLayoutCreateInfo layout{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                            .setLayoutCount = 1,
                                            .pSetLayouts = &owned.set_layout,
                                            .pushConstantRangeCount = 1,
                                            .pPushConstantRanges = &push};
    KERATIN_TRY(
        check(context->vk.vkCreatePipelineLayout(context->host.device, &layout, nullptr, &owned.pipeline_layout),
              "create a pipeline layout"));
    return owned;
}

VkPipelineColorBlendAttachmentState blending_of(const detail::PipelineState& pipeline) {
    const VkBlendFactor kept =
        pipeline.blend == Blend::over ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ONE;
    return {.blendEnable = pipeline.blend != Blend::replace,
            .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
            .dstColorBlendFactor = kept,
            .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
            .dstAlphaBlendFactor = kept,
            .colorWriteMask = pipeline.fragment.empty() ? 0u : 0xfu};
}

Result<Owned> compile_variant(const detail::PipelineState& pipeline, const TargetFormats& formats) {
    const SharedContext& context = pipeline.objects.context();
    Stages stages(*context, pipeline.constants);
    KERATIN_TRY(stages.add(VK_SHADER_STAGE_VERTEX_BIT, pipeline.vertex));
    if (!pipeline.fragment.empty()) KERATIN_TRY(stages.add(VK_SHADER_STAGE_FRAGMENT_BIT, pipeline.fragment));

    const std::uint32_t colors = formats.color == VK_FORMAT_UNDEFINED ? 0 : 1;
    const bool strips = pipeline.topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP ||
                        pipeline.topology == VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
    const VkPipelineRenderingCreateInfo rendering{.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                  .colorAttachmentCount = colors,
                                                  .pColorAttachmentFormats = &formats.color,
                                                  .depthAttachmentFormat = formats.depth};
    const VkPipelineVertexInputStateCreateInfo input{VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = pipeline.topology,
        .primitiveRestartEnable = strips};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo raster{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1.0f};
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = static_cast<VkSampleCountFlagBits>(formats.samples)};
    const VkPipelineDepthStencilStateCreateInfo depth{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = formats.depth != VK_FORMAT_UNDEFINED};
    const VkPipelineColorBlendAttachmentState blending = blending_of(pipeline);
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = colors,
                                                    .pAttachments = &blending};
    constexpr std::array states{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
                                VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, VK_DYNAMIC_STATE_CULL_MODE};
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = count_of(states),
                                                   .pDynamicStates = states.data()};
    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = &rendering,
                                            .stageCount = count_of(stages.infos),
                                            .pStages = stages.infos.data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &multisample,
                                            .pDepthStencilState = &depth,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = &dynamic,
                                            .layout = pipeline.objects.pipeline_layout};
    Owned owned(context);
    KERATIN_TRY(check(context->vk.vkCreateGraphicsPipelines(context->host.device, context->host.pipeline_cache, 1,
                                                            &info, nullptr, &owned.pipeline),
                      "compile a graphics pipeline"));
    return owned;
}

}  // namespace

Result<ComputePipeline> Context::create_pipeline(std::span<const std::uint32_t> compute_spirv,
                                                 std::span<const std::uint32_t> constants) {
    auto pipeline = std::make_shared<detail::PipelineState>();
    KERATIN_TRY(reflect(compute_spirv, VK_SHADER_STAGE_COMPUTE_BIT, pipeline->needs));
    KERATIN_TRY(assign(pipeline->objects, make_layouts(state_, pipeline->needs)));
    Stages stages(*state_, constants);
    KERATIN_TRY(stages.add(VK_SHADER_STAGE_COMPUTE_BIT, compute_spirv));
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .stage = stages.infos[0],
                                           .layout = pipeline->objects.pipeline_layout};
    KERATIN_TRY(check(state_->vk.vkCreateComputePipelines(state_->host.device, state_->host.pipeline_cache, 1, &info,
                                                          nullptr, &pipeline->objects.pipeline),
                      "compile a compute pipeline"));
    return Access::wrap<ComputePipeline>(std::move(pipeline));
}

Result<GraphicsPipeline> Context::create_pipeline(const GraphicsShaders& shaders) {
    auto pipeline = std::make_shared<detail::PipelineState>();
    KERATIN_TRY(reflect(shaders.vertex, VK_SHADER_STAGE_VERTEX_BIT, pipeline->needs));
    if (!shaders.fragment.empty())
        KERATIN_TRY(reflect(shaders.fragment, VK_SHADER_STAGE_FRAGMENT_BIT, pipeline->needs));
    KERATIN_TRY(assign(pipeline->objects, make_layouts(state_, pipeline->needs)));
    pipeline->vertex.assign(shaders.vertex.begin(), shaders.vertex.end());
    pipeline->fragment.assign(shaders.fragment.begin(), shaders.fragment.end());
    pipeline->constants.assign(shaders.constants.begin(), shaders.constants.end());
    pipeline->topology = shaders.topology;
    pipeline->blend = shaders.blend;
    return Access::wrap<GraphicsPipeline>(std::move(pipeline));
}

Result<VkPipeline> graphics_variant(detail::PipelineState& pipeline, const TargetFormats& formats) {
    for (const auto& [known, variant] : pipeline.variants) {
        if (known == formats) return variant.pipeline;
    }
    Result<Owned> variant = compile_variant(pipeline, formats);
    if (!variant) return variant.error();
    return pipeline.variants.emplace_back(formats, *std::move(variant)).second.pipeline;
}

}  // namespace keratin
