#include "world.h"

#include <cstring>
#include <glm/gtc/matrix_transform.hpp>

#include "pipelines.h"
#include "spirv/boxes.frag.h"
#include "spirv/boxes.vert.h"
#include "spirv/skin.comp.h"
#include "spirv/taa.comp.h"

namespace engine {
namespace {

constexpr uint32_t box_count = 14;
/// The floor casts no shadow.
constexpr uint32_t first_caster = 1;

VkDescriptorType type_of_binding(uint32_t binding) {
    if (binding < 4) return binding == 0 ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    return binding < 10 ? VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER : VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
}

glm::mat4 reversed_perspective(float aspect, glm::vec2 shift) {
    constexpr float focal = 4.2f;
    constexpr float near_distance = 10;
    return {{focal / aspect, 0, 0, 0}, {0, -focal, 0, 0}, {-shift, 0, -1}, {0, 0, near_distance, 0}};
}

glm::mat4 view_at(float seconds) {
    const float angle = 0.35f - 0.15f * seconds;
    return glm::lookAtRH(glm::vec3(165 * std::sin(angle), -165 * std::cos(angle), 52), glm::vec3(0, 0, 23),
                         glm::vec3(0, 0, 1));
}

}  // namespace

World::World(Device& owner, const Figure& figure, VkExtent2D size) : device(owner) {
    constexpr VkImageUsageFlags drawn = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    color = device.make_image(VK_FORMAT_R16G16B16A16_SFLOAT, size, drawn);
    motion = device.make_image(VK_FORMAT_R16G16_SFLOAT, size, drawn);
    coverage = device.make_image(VK_FORMAT_R8_UNORM, size, drawn);
    shadow_mask = device.make_image(VK_FORMAT_R8G8B8A8_UNORM, size, drawn);
    depth = device.make_image(VK_FORMAT_D32_SFLOAT, size, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    shadow_map = device.make_image(VK_FORMAT_D32_SFLOAT, {512, 512}, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    rest = device.make_buffer(sizeof(Vertex) * figure.vertices.size());
    skinned = device.make_buffer(rest.size);
    pixels = device.make_buffer(VkDeviceSize{4} * size.width * size.height);
    std::memcpy(rest.mapped, figure.vertices.data(), rest.size);

    VkCommandPool pool = VK_NULL_HANDLE;
    device.make(device.vkCreateCommandPool, device.vkDestroyCommandPool,
                VkCommandPoolCreateInfo{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                        VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, device.queue_family},
                pool);
    for (Frame& frame : frames_) {
        frame.uniforms = device.make_buffer(sizeof(Uniforms));
        frame.history = device.make_image(color.format, size, VK_IMAGE_USAGE_STORAGE_BIT);
        const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                              VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
        require(device.vkAllocateCommandBuffers(device.device, &one, &frame.commands));
        device.make(device.vkCreateFence, device.vkDestroyFence,
                    VkFenceCreateInfo{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, VK_FENCE_CREATE_SIGNALED_BIT},
                    frame.finished);
    }
    make_sets();
    namespace spirv = keratin::spirv;
    skin_ = make_compute(device, layout_, spirv::skin_comp);
    taa_ = make_compute(device, layout_, spirv::taa_comp);
    shadow_ = make_raster(device, layout_, spirv::boxes_vert, spirv::boxes_frag, 1, {});
    prepass_ = make_raster(device, layout_, spirv::boxes_vert, spirv::boxes_frag, 0, {});
    lit_ = make_raster(device, layout_, spirv::boxes_vert, spirv::boxes_frag, 0,
                       std::array{color.format, motion.format, coverage.format});
}

/// One set for each frame holds everything, at the bindings that the shaders name.
void World::make_sets() {
    std::vector<VkDescriptorSetLayoutBinding> bindings;
    std::vector<VkDescriptorPoolSize> sizes;
    for (uint32_t i = 0; i < 11; ++i) {
        bindings.push_back({i, type_of_binding(i), 1, VK_SHADER_STAGE_ALL});
        sizes.push_back({type_of_binding(i), frames_in_flight});
    }
    VkDescriptorSetLayout set_layout = VK_NULL_HANDLE;
    VkDescriptorPool pool = VK_NULL_HANDLE;
    device.make(device.vkCreateDescriptorSetLayout, device.vkDestroyDescriptorSetLayout,
                VkDescriptorSetLayoutCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 11,
                                                bindings.data()},
                set_layout);
    device.make(device.vkCreatePipelineLayout, device.vkDestroyPipelineLayout,
                VkPipelineLayoutCreateInfo{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set_layout},
                layout_);
    device.make(device.vkCreateDescriptorPool, device.vkDestroyDescriptorPool,
                VkDescriptorPoolCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, frames_in_flight,
                                           11, sizes.data()},
                pool);
    VkSamplerCreateInfo filter{VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                               nullptr,
                               0,
                               VK_FILTER_LINEAR,
                               VK_FILTER_LINEAR,
                               VK_SAMPLER_MIPMAP_MODE_NEAREST,
                               VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                               VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE};
    VkSampler linear = VK_NULL_HANDLE;
    VkSampler compares = VK_NULL_HANDLE;
    device.make(device.vkCreateSampler, device.vkDestroySampler, filter, linear);
    filter.compareEnable = VK_TRUE;
    filter.compareOp = VK_COMPARE_OP_GREATER_OR_EQUAL;
    device.make(device.vkCreateSampler, device.vkDestroySampler, filter, compares);

    for (uint32_t i = 0; i < frames_in_flight; ++i) {
        Frame& frame = frames_[i];
        const VkDescriptorSetAllocateInfo one{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1,
                                              &set_layout};
        require(device.vkAllocateDescriptorSets(device.device, &one, &frame.set));
        const std::array buffers{frame.uniforms, rest, skinned, pixels};
        const std::array images{shadow_map,   shadow_mask,
                                color,        motion,
                                coverage,     frames_[(i + frames_in_flight - 1) % frames_in_flight].history,
                                frame.history};
        for (uint32_t binding = 0; binding < 11; ++binding) {
            const VkDescriptorBufferInfo buffer{buffers[binding % 4].buffer, 0, VK_WHOLE_SIZE};
            const VkDescriptorImageInfo image{binding == 4 ? compares : linear, images[std::max(binding, 4u) - 4].view,
                                              VK_IMAGE_LAYOUT_GENERAL};
            const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                             nullptr,
                                             frame.set,
                                             binding,
                                             0,
                                             1,
                                             type_of_binding(binding),
                                             &image,
                                             &buffer};
            device.vkUpdateDescriptorSets(device.device, 1, &write, 0, nullptr);
        }
    }
}

void World::move(uint32_t number) {
    const float seconds = static_cast<float>(number) * frame_seconds;
    const glm::vec2 size(color.size.width, color.size.height);
    const glm::vec3 to_sun = glm::normalize(glm::vec3(-0.5f, -0.62f, 0.6f));
    const glm::vec2 jitter = glm::fract(static_cast<float>(number) * glm::vec2(0.7548777f, 0.5698403f) + 0.5f) - 0.5f;
    const glm::mat4 neck = glm::translate(glm::mat4(1.0f), {0, 0, 28});
    view_from_world = view_at(seconds);
    clip_from_view = reversed_perspective(size.x / size.y, 2.0f * jitter / size);
    now = {clip_from_view * view_from_world,
           reversed_perspective(size.x / size.y, {}) * view_at(seconds - frame_seconds),
           glm::orthoRH_ZO(-130.0f, 130.0f, -130.0f, 130.0f, 600.0f, 0.0f) *
               glm::lookAtRH(300.0f * to_sun, glm::vec3(0), glm::vec3(0, 0, 1)),
           glm::rotate(neck, 0.45f * std::sin(4 * seconds), glm::vec3(0, 0.35f, 1)) * glm::inverse(neck),
           {to_sun, 0},
           {3.2f, 2.95f, 2.6f, 0},
           {0.22f, 0.27f, 0.36f, 0},
           jitter,
           number,
           static_cast<uint32_t>(rest.size / sizeof(Vertex))};
}

VkCommandBuffer World::begin_frame(uint32_t number) {
    const Frame& frame = frames_[number % frames_in_flight];
    require(device.vkWaitForFences(device.device, 1, &frame.finished, VK_TRUE, UINT64_MAX));
    require(device.vkResetFences(device.device, 1, &frame.finished));
    move(number);
    std::memcpy(frame.uniforms.mapped, &now, sizeof now);
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    require(device.vkBeginCommandBuffer(frame.commands, &begin));
    return frame.commands;
}

// Each pass binds all that it needs, as Keratin's passes change what is bound.
void World::dispatch(VkCommandBuffer commands, VkPipeline pipeline, uint32_t x, uint32_t y) {
    device.barrier(commands);
    device.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    device.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout_, 0, 1,
                                   &frames_[now.frame % frames_in_flight].set, 0, nullptr);
    device.vkCmdDispatch(commands, (x + 63) / 64, y, 1);
}

void World::draw_boxes(VkCommandBuffer commands, VkPipeline pipeline, const Image& depth_target, bool has_colors) {
    const auto cleared = [](const Image& image, const glm::vec4& value) {
        return VkRenderingAttachmentInfo{.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                         .imageView = image.view,
                                         .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                         .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                         .clearValue = {{{value.r, value.g, value.b, value.a}}}};
    };
    const std::array colors{cleared(color, now.sky), cleared(motion, {}), cleared(coverage, {})};
    const VkRenderingAttachmentInfo depths = cleared(depth_target, {});
    const VkRect2D area{{}, depth_target.size};
    const VkViewport viewport{0, 0, static_cast<float>(area.extent.width), static_cast<float>(area.extent.height),
                              0, 1};
    const VkRenderingInfo info{
        VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, area, 1, 0, has_colors ? 3u : 0u, colors.data(), &depths};
    const uint32_t first = pipeline == shadow_ ? first_caster : 0;
    device.barrier(commands);
    device.vkCmdBeginRendering(commands, &info);
    device.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    device.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1,
                                   &frames_[now.frame % frames_in_flight].set, 0, nullptr);
    device.vkCmdSetViewport(commands, 0, 1, &viewport);
    device.vkCmdSetScissor(commands, 0, 1, &area);
    device.vkCmdDraw(commands, 36, box_count - first, 0, first);
    device.vkCmdEndRendering(commands);
}

void World::draw_depth(VkCommandBuffer commands) {
    dispatch(commands, skin_, now.vertex_count, 1);
    draw_boxes(commands, shadow_, shadow_map, false);
    draw_boxes(commands, prepass_, depth, false);
}

void World::draw_lit(VkCommandBuffer commands) {
    draw_boxes(commands, lit_, depth, true);
}

void World::end_frame(VkCommandBuffer commands) {
    dispatch(commands, taa_, color.size.width, color.size.height);
    device.barrier(commands);
    require(device.vkEndCommandBuffer(commands));
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    require(device.vkQueueSubmit(device.queue, 1, &submit, frames_[now.frame % frames_in_flight].finished));
}

}  // namespace engine
