// A driver that runs nothing, but has Mesa compile every pipeline for a Radeon RX 6800. It needs no card.
#pragma once

#include "host/null_driver.h"

namespace keratin::test {

/// The worst of all the specialisations of one shader.
struct ShaderCost {
    std::uint64_t variants = 0;
    std::uint64_t vector_registers = 0;
    std::uint64_t scalar_registers = 0;
    std::uint64_t spills = 0;
    std::uint64_t scratch_bytes = 0;
    std::uint64_t shared_bytes = 0;
    std::uint64_t waves = UINT64_MAX;  ///< That fit a SIMD, as the driver counts them: in units of 32 lanes.
};

/// There may be only one at a time.
class AmdCompiler {
public:
    AmdCompiler();
    AmdCompiler(const AmdCompiler&) = delete;
    AmdCompiler& operator=(const AmdCompiler&) = delete;
    ~AmdCompiler();

    Host host();
    VkCommandBuffer commands() { return idle_.commands(); }

    /// Both are by the name of the file, such as "hair/blend.comp".
    std::map<std::string, std::vector<std::uint32_t>> shaders;
    std::map<std::string, ShaderCost> costs;

private:
    static PFN_vkVoidFunction find(VkInstance instance, const char* letters);
    void note(VkPipeline pipeline, std::span<const VkPipelineShaderStageCreateInfo> stages);

    NullDriver idle_;
    VkInstance instance_ = VK_NULL_HANDLE;
    VkDevice device_ = VK_NULL_HANDLE;
    std::map<VkShaderModule, std::string> modules_;
};

}  // namespace keratin::test
