#include "amd/amd_compiler.h"

#include <algorithm>
#include <cstring>

#include "app/enumerate.h"
#include "gpu/check.h"
#include "support/gpu.h"
#include "support/process.h"

namespace keratin::test {
namespace {

AmdCompiler* amd_compiler = nullptr;

template <typename Function>
PFN_vkVoidFunction as_entry_point(Function function) {
    return reinterpret_cast<PFN_vkVoidFunction>(+function);
}

/// The query's own structure type must be in each element before it is filled.
template <typename Function, typename Info, typename T>
std::vector<T> ask_about(VkDevice device, const char* name, const Info& info, const T& blank) {
    const auto function = reinterpret_cast<Function>(vkGetDeviceProcAddr(device, name));
    std::uint32_t count = 0;
    function(device, &info, &count, nullptr);
    std::vector<T> items(count, blank);
    function(device, &info, &count, items.data());
    return items;
}

VkInstance create_radeon_instance() {
    setenv("RADV_FORCE_FAMILY", "navi21", 1);
    for (const auto& file : std::filesystem::directory_iterator("/usr/share/vulkan/icd.d")) {
        if (file.path().filename().string().starts_with("radeon_icd."))
            setenv("VK_ICD_FILENAMES", file.path().c_str(), 1);
    }
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    VkInstance instance = VK_NULL_HANDLE;
    must(check(vkCreateInstance(&info, nullptr, &instance), "start Mesa's driver for AMD"));
    return instance;
}

VkDevice create_radeon_device(VkInstance instance) {
    VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR statistics{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR,
        .pipelineExecutableInfo = VK_TRUE};
    VkPhysicalDeviceVulkan13Features features = required_features();
    features.pNext = &statistics;
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
    const char* extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                  .pNext = &features,
                                  .queueCreateInfoCount = 1,
                                  .pQueueCreateInfos = &queue,
                                  .enabledExtensionCount = 1,
                                  .ppEnabledExtensionNames = &extension};
    VkDevice device = VK_NULL_HANDLE;
    must(check(vkCreateDevice(enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, instance).at(0), &info, nullptr,
                              &device),
               "create a Radeon"));
    return device;
}

/// Calls a function of the real driver, whatever device it is given.
template <auto function>
struct OnRadeon;
template <typename Return, typename... Arguments, Return (*function)(VkDevice, Arguments...)>
struct OnRadeon<function> {
    static inline VkDevice device = VK_NULL_HANDLE;
    static PFN_vkVoidFunction entry_point(VkDevice real) {
        device = real;
        return as_entry_point([](VkDevice, Arguments... arguments) { return function(device, arguments...); });
    }
};

}  // namespace

AmdCompiler::AmdCompiler() : instance_(create_radeon_instance()), device_(create_radeon_device(instance_)) {
    amd_compiler = this;
    const std::filesystem::path sources = KERATIN_ROOT "/shaders";
    for (const auto& file : std::filesystem::recursive_directory_iterator(sources)) {
        const std::string name = file.path().lexically_relative(sources);
        if (!name.ends_with(".comp") && !name.ends_with(".vert") && !name.ends_with(".frag")) continue;
        const std::string bytes = read_text(KERATIN_BIN "/../generated/spirv/" + name + ".spv");
        shaders[name].resize(bytes.size() / sizeof(std::uint32_t));
        std::memcpy(shaders[name].data(), bytes.data(), bytes.size());
    }
}

AmdCompiler::~AmdCompiler() {
    vkDestroyDevice(device_, nullptr);
    vkDestroyInstance(instance_, nullptr);
    amd_compiler = nullptr;
}

Host AmdCompiler::host() {
    Host host = idle_.host();
    host.get_instance_proc_addr = find;
    return host;
}

PFN_vkVoidFunction AmdCompiler::find(VkInstance instance, const char* letters) {
    const std::string_view name = letters;
    VkDevice real = amd_compiler->device_;
    if (name == "vkGetDeviceProcAddr") return as_entry_point(find);
    if (name == "vkCreateDescriptorSetLayout") return OnRadeon<vkCreateDescriptorSetLayout>::entry_point(real);
    if (name == "vkDestroyDescriptorSetLayout") return OnRadeon<vkDestroyDescriptorSetLayout>::entry_point(real);
    if (name == "vkCreatePipelineLayout") return OnRadeon<vkCreatePipelineLayout>::entry_point(real);
    if (name == "vkDestroyPipelineLayout") return OnRadeon<vkDestroyPipelineLayout>::entry_point(real);
    if (name == "vkDestroyShaderModule") return OnRadeon<vkDestroyShaderModule>::entry_point(real);
    if (name == "vkDestroyPipeline") return OnRadeon<vkDestroyPipeline>::entry_point(real);
    if (name == "vkCreateShaderModule") {
        return as_entry_point([](VkDevice, const VkShaderModuleCreateInfo* info, void*, VkShaderModule* out) {
            const VkResult result = vkCreateShaderModule(amd_compiler->device_, info, nullptr, out);
            for (const auto& [file, words] : amd_compiler->shaders) {
                if (std::ranges::equal(words, std::span(info->pCode, info->codeSize / sizeof(std::uint32_t))))
                    amd_compiler->modules_[*out] = file;
            }
            return result;
        });
    }
    if (name == "vkCreateComputePipelines") {
        return as_entry_point([](VkDevice, VkPipelineCache, std::uint32_t, const VkComputePipelineCreateInfo* given,
                                 void*, VkPipeline* out) {
            VkComputePipelineCreateInfo info = *given;
            info.flags |= VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
            const VkResult result = vkCreateComputePipelines(amd_compiler->device_, nullptr, 1, &info, nullptr, out);
            if (result == VK_SUCCESS) amd_compiler->note(*out, {&info.stage, 1});
            return result;
        });
    }
    if (name == "vkCreateGraphicsPipelines") {
        return as_entry_point([](VkDevice, VkPipelineCache, std::uint32_t, const VkGraphicsPipelineCreateInfo* given,
                                 void*, VkPipeline* out) {
            VkGraphicsPipelineCreateInfo info = *given;
            info.flags |= VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
            const VkResult result = vkCreateGraphicsPipelines(amd_compiler->device_, nullptr, 1, &info, nullptr, out);
            if (result == VK_SUCCESS) amd_compiler->note(*out, {info.pStages, info.stageCount});
            return result;
        });
    }
    return amd_compiler->idle_.host().get_instance_proc_addr(instance, letters);
}

void AmdCompiler::note(VkPipeline pipeline, std::span<const VkPipelineShaderStageCreateInfo> stages) {
    const auto executables = ask_about<PFN_vkGetPipelineExecutablePropertiesKHR>(
        device_, "vkGetPipelineExecutablePropertiesKHR",
        VkPipelineInfoKHR{VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, nullptr, pipeline},
        VkPipelineExecutablePropertiesKHR{VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR});
    for (std::uint32_t i = 0; i < executables.size(); ++i) {
        const auto stage = std::ranges::find_if(stages, [&](auto& some) { return some.stage & executables[i].stages; });
        if (stage == stages.end()) continue;
        std::map<std::string, std::uint64_t> figures;
        for (const auto& statistic : ask_about<PFN_vkGetPipelineExecutableStatisticsKHR>(
                 device_, "vkGetPipelineExecutableStatisticsKHR",
                 VkPipelineExecutableInfoKHR{VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, nullptr, pipeline, i},
                 VkPipelineExecutableStatisticKHR{VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR}))
            figures[statistic.name] = statistic.value.u64;
        ShaderCost& cost = costs[modules_.at(stage->module)];
        cost = {cost.variants + 1,
                std::max(cost.vector_registers, figures.at("VGPRs")),
                std::max(cost.scalar_registers, figures.at("SGPRs")),
                std::max(cost.spills, figures.at("Spilled VGPRs") + figures.at("Spilled SGPRs")),
                std::max(cost.scratch_bytes, figures.at("Scratch size")),
                std::max(cost.shared_bytes, figures.at("LDS size")),
                std::min(cost.waves, figures.at("Subgroups per SIMD"))};
    }
}

}  // namespace keratin::test
