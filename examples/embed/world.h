// The engine's renderer: a pergola on a floor under a sun, skinning, and temporal anti-aliasing.
#pragma once

#include <array>

#include "device.h"
#include "figure.h"

namespace engine {

inline constexpr uint32_t frames_in_flight = 3;
inline constexpr float frame_seconds = 1.0f / 30;

/// As shaders/common.glsl has it.
struct Uniforms {
    glm::mat4 clip_from_world;  ///< With the jitter.
    glm::mat4 last_clip_from_world;
    glm::mat4 shadow_from_world;
    glm::mat4 head_bone;
    glm::vec4 to_sun;
    glm::vec4 sun;
    glm::vec4 sky;
    glm::vec2 jitter;  ///< In pixels.
    uint32_t frame;
    uint32_t vertex_count;
};

struct World {
    World(Device& device, const Figure& figure, VkExtent2D size);

    /// Waits until the frame's resources are free, moves everything, and starts its commands.
    VkCommandBuffer begin_frame(uint32_t number);
    /// Skins the figure, and draws the shadow map and the depth.
    void draw_depth(VkCommandBuffer commands);
    /// Fills the colour, the motion and the coverage. It reads the shadow mask.
    void draw_lit(VkCommandBuffer commands);
    /// Anti-aliases into `pixels`, and submits.
    void end_frame(VkCommandBuffer commands);

    Device& device;
    Uniforms now{};
    glm::mat4 view_from_world{1.0f};
    glm::mat4 clip_from_view{1.0f};  ///< With the jitter.
    Image color, depth, motion, coverage, shadow_map, shadow_mask;
    Buffer rest, skinned;
    Buffer pixels;  ///< 8-bit sRGB and a spare byte.

private:
    struct Frame {
        Buffer uniforms;
        Image history;
        VkDescriptorSet set = VK_NULL_HANDLE;
        VkCommandBuffer commands = VK_NULL_HANDLE;
        VkFence finished = VK_NULL_HANDLE;
    };
    void make_sets();
    void move(uint32_t number);
    void dispatch(VkCommandBuffer commands, VkPipeline pipeline, uint32_t x, uint32_t y);
    void draw_boxes(VkCommandBuffer commands, VkPipeline pipeline, const Image& depth_target, bool has_colors);

    std::array<Frame, frames_in_flight> frames_;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkPipeline skin_{}, shadow_{}, prepass_{}, lit_{}, taa_{};
};

}  // namespace engine
