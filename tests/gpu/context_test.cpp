#include <map>
#include <random>

#include "gpu/block_allocator.h"
#include "gpu/reflection.h"
#include "spirv/every_binding.comp.h"
#include "support/gpu.h"

namespace keratin::test {
namespace {

TEST(Context, NamesWhatTheHostLeftOut) {
    EXPECT_ERROR(Context::create({}), "needs an instance");
    EXPECT_ERROR(Context::create(device().host(0)), "frames_in_flight");
    Host half = device().host(1);
    half.allocator.free = [](const Allocation&) {};
    EXPECT_ERROR(Context::create(half), "both functions");
}

TEST(Context, FreesAResourceOnlyWhenItsLastFrameHasFinished) {
    for (const std::uint32_t frames_in_flight : {1u, 2u, 3u}) {
        Context gpu = must(Context::create(device().host(frames_in_flight)));
        must(gpu.create_buffer(4096));
        for (std::uint32_t frame = 0; frame < frames_in_flight; ++frame) {
            EXPECT_GE(gpu.memory_in_use(), 4096u);
            gpu.begin_frame();
        }
        EXPECT_EQ(gpu.memory_in_use(), 0u);
    }
}

TEST(Context, AResourceMayOutliveIt) {
    const Buffer buffer = must(must(Context::create(device().host(2))).create_buffer(64, Memory::readback));
    EXPECT_EQ(buffer.bytes().size(), 64u);
}

TEST(Context, ReportsAnAllocatorThatHasNothingToGive) {
    Host host = device().host(1);
    host.allocator = {[](const auto&, auto) { return Allocation{}; }, [](const Allocation&) { FAIL(); }};
    Context gpu = must(Context::create(host));
    EXPECT_ERROR(gpu.create_buffer(16), "out of device memory");
    EXPECT_ERROR(gpu.create_image({}, VK_IMAGE_USAGE_STORAGE_BIT), "out of device memory");
}

TEST(Context, RefusesResourcesThatCannotExist) {
    constexpr VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    const std::array<std::byte, 5> five{};
    EXPECT_ERROR(context().create_buffer(0), "empty");
    EXPECT_ERROR(context().create_buffer(4, Memory::device, five), "do not fit");
    EXPECT_ERROR(context().create_image({0, 4}, usage), "0x4");
    EXPECT_ERROR(context().create_image({1 << 20, 4}, usage), "outside the device's range");
    EXPECT_ERROR(context().create_image({.samples = 3}, usage), "3 samples");
    EXPECT_ERROR(context().create_image({.width = 4, .mip_levels = 4}, usage), "4 mip levels");
    EXPECT_ERROR(context().create_image({.layers = 0}, usage), "0 layers");
    EXPECT_ERROR(context().create_image({}, usage, five), "5 bytes, but it takes 8");
}

TEST(BlockAllocator, RangesAreAlignedAndNeverOverlap) {
    const Host host = device().host(1);
    const Functions vk = must(load_functions(host));
    BlockAllocator allocator(vk, host);
    std::mt19937 random(1);
    std::vector<Allocation> held;
    for (int i = 0; i < 400; ++i) {
        if (!held.empty() && random() % 3 == 0) {
            std::swap(held[random() % held.size()], held.back());
            allocator.free(held.back());
            held.pop_back();
            continue;
        }
        const VkMemoryRequirements wanted{1 + random() % 600000, VkDeviceSize{1} << random() % 13, ~0u};
        const Allocation given = allocator.allocate(wanted, 0);
        ASSERT_NE(given.memory, VK_NULL_HANDLE);
        EXPECT_EQ(given.offset % wanted.alignment, 0u);
        for (const Allocation& other : held) {
            EXPECT_TRUE(other.memory != given.memory || other.offset + other.size <= given.offset ||
                        given.offset + wanted.size <= other.offset);
        }
        held.push_back(given);
    }
    for (const Allocation& allocation : held) allocator.free(allocation);
}

TEST(Reflection, FindsWhatTheShaderDeclares) {
    ShaderInterface needs;
    ASSERT_OK(reflect(spirv::every_binding_comp, VK_SHADER_STAGE_COMPUTE_BIT, needs));
    std::map<std::uint32_t, std::pair<VkDescriptorType, bool>> found;
    for (const ShaderBinding& binding : needs.bindings) found[binding.binding] = {binding.type, binding.writable};
    EXPECT_EQ(found, (decltype(found){{0, {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, false}},
                                      {1, {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, false}},
                                      {3, {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, true}},
                                      {4, {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, false}},
                                      {7, {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, true}}}));
    EXPECT_THAT(needs.workgroup, testing::ElementsAre(8, 4, 2));
    EXPECT_EQ(needs.least_push_bytes, 20u);
}

TEST(Reflection, RefusesWhatIsNotAShaderOfTheStage) {
    const std::span<const std::uint32_t> whole(spirv::every_binding_comp);
    EXPECT_ERROR(context().create_pipeline(whole.subspan(1)), "not SPIR-V");
    EXPECT_ERROR(context().create_pipeline(whole.first(6)), "broken at word 5");
    EXPECT_ERROR(context().create_pipeline(GraphicsShaders{.vertex = whole}), "another stage");
}

}  // namespace
}  // namespace keratin::test
