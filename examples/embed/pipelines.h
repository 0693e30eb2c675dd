// The engine's pipelines.
#pragma once

#include <span>

#include "device.h"

namespace engine {

using Spirv = std::span<const uint32_t>;

VkPipeline make_compute(Device& device, VkPipelineLayout layout, Spirv shader);

/// With reversed depth. `kind` is the shaders' specialisation constant 0; with no colours there is no fragment shader.
VkPipeline make_raster(Device& device, VkPipelineLayout layout, Spirv vertex, Spirv fragment, uint32_t kind,
                       std::span<const VkFormat> colors);

}  // namespace engine
