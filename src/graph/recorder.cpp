// Turns a prepared graph into Vulkan commands.
#include <algorithm>

#include "base/integers.h"
#include "gpu/formats.h"
#include "graph/graph_state.h"

namespace keratin {
namespace {

VkImageMemoryBarrier2 image_barrier(const ResourceEntry& image, const Transition& transition) {
    return {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
            .srcStageMask = transition.source.stages,
            .srcAccessMask = transition.source.access,
            .dstStageMask = transition.destination.stages,
            .dstAccessMask = transition.destination.access,
            .oldLayout = transition.from,
            .newLayout = transition.to,
            .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
            .image = image.image,
            .subresourceRange = {aspects_of(image.description.format), 0, image.description.mip_levels, 0,
                                 image.description.layers}};
}

VkBufferImageCopy whole_level(const ImageDescription& image, std::uint32_t level, VkDeviceSize buffer_offset) {
    return {.bufferOffset = buffer_offset,
            .imageSubresource = {main_aspect_of(image.format), level, 0, image.layers},
            .imageExtent = mip_extent(image, level)};
}

class Recorder {
public:
    Recorder(detail::GraphState& graph, VkCommandBuffer commands)
        : graph_(graph), vk_(graph.context->vk), commands_(commands) {}

    void record(const PassObserver& observer) {
        const Schedule& schedule = graph_.schedule;
        for (const ResourceEntry& resource : graph_.resources) {
            if (resource.lasting && resource.lasting->staging.buffer) upload(resource);
        }
        for (const Level& level : schedule.levels) {
            barrier(level.source, level.destination, level.transitions.in(schedule.transitions));
            for (const std::uint32_t pass : level.passes.in(schedule.order)) {
                labelled_pass(schedule.passes[pass].name, graph_.passes[pass]);
                if (observer) commands_ = observer(schedule.passes[pass].name);
            }
        }
        for (std::size_t i = 0; i < graph_.resources.size(); ++i) {
            if (const auto& lasting = graph_.resources[i].lasting) lasting->sync = schedule.resources[i].sync;
        }
    }

private:
    void upload(const ResourceEntry& resource) {
        const Owned staging = std::move(resource.lasting->staging);
        if (!resource.is_image) {
            const VkBufferCopy all{0, 0, resource.range.size};
            return vk_.vkCmdCopyBuffer(commands_, staging.buffer, resource.range.buffer, 1, &all);
        }
        const Transition first{.resource = static_cast<std::uint32_t>(&resource - graph_.resources.data()),
                               .destination = {VK_PIPELINE_STAGE_2_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT},
                               .to = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL};
        barrier({}, {}, {&first, 1});
        std::array<VkBufferImageCopy, 32> levels{};
        VkDeviceSize offset = 0;
        for (std::uint32_t level = 0; level < resource.description.mip_levels; ++level) {
            levels[level] = whole_level(resource.description, level, offset);
            offset += mip_bytes(resource.description, level);
        }
        vk_.vkCmdCopyBufferToImage(commands_, staging.buffer, resource.image, first.to, resource.description.mip_levels,
                                   levels.data());
    }

    void barrier(const Scope& source, const Scope& destination, std::span<const Transition> transitions) {
        const bool has_memory = source.stages != VK_PIPELINE_STAGE_2_NONE;
        if (!has_memory && transitions.empty()) return;
        graph_.barriers.clear();
        for (const Transition& transition : transitions) {
            graph_.barriers.push_back(image_barrier(graph_.resources[transition.resource], transition));
        }
        const VkMemoryBarrier2 memory{VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                      nullptr,
                                      source.stages,
                                      source.access,
                                      destination.stages,
                                      destination.access};
        const VkDependencyInfo info{.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                    .memoryBarrierCount = has_memory ? 1u : 0u,
                                    .pMemoryBarriers = &memory,
                                    .imageMemoryBarrierCount = count_of(graph_.barriers),
                                    .pImageMemoryBarriers = graph_.barriers.data()};
        vk_.vkCmdPipelineBarrier2(commands_, &info);
    }

    void labelled_pass(const char* name, const PassEntry& pass) {
        const bool labels = graph_.context->host.debug_labels;
        const VkDebugUtilsLabelEXT label{.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = name};
        const FramePools::PassQueries stamps = graph_.timing ? graph_.pools.time_pass(name) : FramePools::PassQueries{};
        if (labels) vk_.vkCmdBeginDebugUtilsLabelEXT(commands_, &label);
        if (stamps.pool) {
            vk_.vkCmdResetQueryPool(commands_, stamps.pool, stamps.first, stamps_per_pass);
            vk_.vkCmdWriteTimestamp2(commands_, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, stamps.pool, stamps.first);
            vk_.vkCmdWriteTimestamp2(commands_, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, stamps.pool, stamps.first + 1);
        }
        switch (pass.kind) {
            case PassKind::compute:
                run(graph_.commands[pass.commands.first], VK_PIPELINE_BIND_POINT_COMPUTE);
                break;
            case PassKind::raster:
                raster(pass);
                break;
            case PassKind::fill:
                fill(graph_.resources[pass.destination].range, pass.fill_word);
                break;
            case PassKind::copy:
                copy(graph_.resources[pass.source], graph_.resources[pass.destination].range);
                break;
        }
        if (stamps.pool) {
            vk_.vkCmdWriteTimestamp2(commands_, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, stamps.pool, stamps.first + 2);
        }
        if (labels) vk_.vkCmdEndDebugUtilsLabelEXT(commands_);
    }

    void fill(const HostBuffer& range, std::uint32_t word) {
        vk_.vkCmdFillBuffer(commands_, range.buffer, range.offset, range.size, word);
    }

    void copy(const ResourceEntry& source, const HostBuffer& destination) {
        if (source.is_image) {
            const VkBufferImageCopy region = whole_level(source.description, 0, destination.offset);
            return vk_.vkCmdCopyImageToBuffer(commands_, source.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                              destination.buffer, 1, &region);
        }
        const VkBufferCopy region{source.range.offset, destination.offset,
                                  std::min(source.range.size, destination.size)};
        vk_.vkCmdCopyBuffer(commands_, source.range.buffer, destination.buffer, 1, &region);
    }

    VkRenderingAttachmentInfo attachment_info(const AttachmentEntry& attachment, VkImageLayout layout) const {
        if (attachment.resource == no_resource) return {};
        // A depth clear shares its first float with a colour clear.
        const glm::vec4 clear = attachment.clear.value_or(glm::vec4(0.0f));
        return {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                .imageView = graph_.resources[attachment.resource].view,
                .imageLayout = layout,
                .loadOp = attachment.clear ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
                .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                .clearValue = {.color = {.float32 = {clear.x, clear.y, clear.z, clear.w}}}};
    }

    void raster(const PassEntry& pass) {
        const bool has_color = pass.color.resource != no_resource;
        const auto color = attachment_info(pass.color, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
        const auto depth = attachment_info(pass.depth, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
        const ImageDescription& target = graph_.resources[(has_color ? pass.color : pass.depth).resource].description;
        const VkRenderingInfo info{.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                   .renderArea = {{0, 0}, {target.width, target.height}},
                                   .layerCount = 1,
                                   .colorAttachmentCount = has_color ? 1u : 0u,
                                   .pColorAttachments = &color,
                                   .pDepthAttachment = pass.depth.resource != no_resource ? &depth : nullptr};
        vk_.vkCmdBeginRendering(commands_, &info);
        for (const CommandEntry& draw : pass.commands.in(graph_.commands)) {
            const VkRect2D area = draw.viewport.value_or(info.renderArea);
            const VkViewport viewport{static_cast<float>(area.offset.x),
                                      static_cast<float>(area.offset.y),
                                      static_cast<float>(area.extent.width),
                                      static_cast<float>(area.extent.height),
                                      0.0f,
                                      1.0f};
            vk_.vkCmdSetViewport(commands_, 0, 1, &viewport);
            vk_.vkCmdSetScissor(commands_, 0, 1, &area);
            vk_.vkCmdSetDepthCompareOp(commands_, draw.depth_test);
            vk_.vkCmdSetDepthWriteEnable(commands_, draw.depth_write);
            vk_.vkCmdSetCullMode(commands_, draw.cull);
            run(draw, VK_PIPELINE_BIND_POINT_GRAPHICS);
        }
        vk_.vkCmdEndRendering(commands_);
    }

    void run(const CommandEntry& command, VkPipelineBindPoint point) {
        VkPipelineLayout layout = command.pipeline->objects.pipeline_layout;
        vk_.vkCmdBindPipeline(commands_, point, command.compiled);
        if (command.set) vk_.vkCmdBindDescriptorSets(commands_, point, layout, 0, 1, &command.set, 0, nullptr);
        if (command.push_size != 0) {
            vk_.vkCmdPushConstants(commands_, layout, command.pipeline->needs.stages, 0, command.push_size,
                                   command.push.data());
        }
        const HostBuffer range = command.buffer == no_resource ? HostBuffer{} : graph_.resources[command.buffer].range;
        const VkDeviceSize offset = range.offset + command.buffer_offset;
        const auto [a, b, c] = command.counts;
        switch (command.launch) {
            case Launch::dispatch:
                return vk_.vkCmdDispatch(commands_, a, b, c);
            case Launch::dispatch_indirect:
                return vk_.vkCmdDispatchIndirect(commands_, range.buffer, offset);
            case Launch::draw:
                return vk_.vkCmdDraw(commands_, a, b, 0, 0);
            case Launch::draw_indexed:
                vk_.vkCmdBindIndexBuffer(commands_, range.buffer, offset, VK_INDEX_TYPE_UINT32);
                return vk_.vkCmdDrawIndexed(commands_, a, b, c, 0, 0);
            case Launch::draw_indirect:
                return vk_.vkCmdDrawIndirect(commands_, range.buffer, offset, 1, 0);
            case Launch::draw_indexed_indirect: {
                const HostBuffer& indices = graph_.resources[command.indices].range;
                vk_.vkCmdBindIndexBuffer(commands_, indices.buffer, indices.offset, VK_INDEX_TYPE_UINT32);
                return vk_.vkCmdDrawIndexedIndirect(commands_, range.buffer, offset, 1, 0);
            }
            case Launch::none:
                return;
        }
    }

    detail::GraphState& graph_;
    const Functions& vk_;
    VkCommandBuffer commands_;
};

}  // namespace

void record_commands(detail::GraphState& graph, VkCommandBuffer commands, const PassObserver& observer) {
    Recorder(graph, commands).record(observer);
}

}  // namespace keratin
