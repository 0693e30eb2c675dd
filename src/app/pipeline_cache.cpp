#include "app/pipeline_cache.h"

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>

#include "base/errors.h"
#include "io/files.h"

namespace keratin {
namespace {

/// A cache that has grown past this, over many versions of the shaders, starts again.
constexpr std::uint64_t most_cache_bytes = 256 << 20;

using Seal = std::array<std::byte, sizeof(std::size_t)>;

/// Drivers trust what follows their own header, so the file ends in a hash of all of it.
Seal seal_of(std::span<const std::byte> bytes) {
    return std::bit_cast<Seal>(
        std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()}));
}

std::vector<std::byte> read_sealed(const std::filesystem::path& file) {
    const Result<std::vector<std::byte>> bytes = read_file(file, most_cache_bytes);
    if (!bytes || bytes->size() < sizeof(Seal)) return {};
    const std::span contents = std::span(*bytes).first(bytes->size() - sizeof(Seal));
    if (!std::ranges::equal(seal_of(contents), std::span(*bytes).last(sizeof(Seal)))) return {};
    return {contents.begin(), contents.end()};
}

}  // namespace

PipelineCache::PipelineCache(VkDevice device, const VkPhysicalDeviceProperties& properties,
                             const std::filesystem::path& folder)
    : device_(device) {
    if (folder.empty()) return;
    file_ = folder / text(std::hex, properties.vendorID, '-', properties.deviceID, ".pipelines");
    loaded_ = read_sealed(file_);
    const VkPipelineCacheCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                         .initialDataSize = loaded_.size(),
                                         .pInitialData = loaded_.data()};
    if (vkCreatePipelineCache(device, &info, nullptr, &cache_) != VK_SUCCESS) cache_ = VK_NULL_HANDLE;
}

PipelineCache::~PipelineCache() {
    if (!cache_) return;
    std::size_t size = 0;
    vkGetPipelineCacheData(device_, cache_, &size, nullptr);
    std::vector<std::byte> bytes(size);
    if (vkGetPipelineCacheData(device_, cache_, &size, bytes.data()) == VK_SUCCESS && bytes != loaded_) {
        const Seal seal = seal_of(bytes);
        bytes.insert(bytes.end(), seal.begin(), seal.end());
        std::error_code ignored;
        std::filesystem::create_directories(file_.parent_path(), ignored);
        static_cast<void>(write_file(file_, bytes));
    }
    vkDestroyPipelineCache(device_, cache_, nullptr);
}

}  // namespace keratin
