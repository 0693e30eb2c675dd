// Compiled pipelines, kept in a file from one run to the next.
#pragma once

#include <vulkan/vulkan_core.h>

#include <filesystem>
#include <vector>

namespace keratin {

/// It only ever saves time, so a file that is missing, damaged or cannot be written is passed over in silence.
class PipelineCache {
public:
    /// With no folder it keeps nothing.
    PipelineCache(VkDevice device, const VkPhysicalDeviceProperties& properties, const std::filesystem::path& folder);
    PipelineCache(const PipelineCache&) = delete;
    PipelineCache& operator=(const PipelineCache&) = delete;
    /// Writes the file, if there is anything new.
    ~PipelineCache();

    VkPipelineCache handle() const { return cache_; }

private:
    VkDevice device_;
    std::filesystem::path file_;
    std::vector<std::byte> loaded_;
    VkPipelineCache cache_ = VK_NULL_HANDLE;
};

}  // namespace keratin
