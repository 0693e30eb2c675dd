// The promises that need no picture, on a driver that does nothing.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "host/busy_host.h"
#include "host/null_driver.h"
#include "support/files.h"

namespace {
thread_local std::size_t heap_allocations = 0;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++heap_allocations;
    return std::malloc(std::max<std::size_t>(size, 1));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept {
    std::free(memory);
}

namespace keratin::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

auto thread_count() {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
}

TEST(Host, HairTooBigForOneStorageBufferIsRefusedAndNotCutShort) {
    NullDriver driver;
    Result<Renderer> renderer = Renderer::create(*Context::create(driver.host()));
    std::vector<Groom> grooms(2);
    for (Groom& groom : grooms) groom.points.resize((1 << 22) + 1);
    EXPECT_ERROR(renderer->create_asset({.grooms = grooms}),
                 "8388610 points, but a storage buffer of this device holds at most 8388608");
}

TEST(Host, OnlyRecordsThroughTheHostsLoaderAndStartsNoThread) {
    NullDriver driver;
    BusyHost engine;
    const auto threads = thread_count();
    ASSERT_OK(engine.start(driver.host()));
    EXPECT_EQ(driver.recorded, 0u);
    ASSERT_OK(engine.frame(driver.commands()));
    EXPECT_GT(driver.recorded, 100u);
    EXPECT_THAT(driver.requested, Contains("vkCmdDispatch"));
    EXPECT_THAT(driver.requested, testing::Each(testing::Not(testing::ContainsRegex("Queue|Wait|Fence|Semaphore"))));
    EXPECT_EQ(thread_count(), threads);
}

TEST(Host, ASteadyFrameAllocatesAndCompilesNothing) {
    NullDriver driver;
    BusyHost engine;
    ASSERT_OK(engine.start(driver.host()));
    for (int frame = 0; frame < 30; ++frame) ASSERT_OK(engine.frame(driver.commands()));
    const auto before = std::pair(heap_allocations, driver.made);
    for (int frame = 0; frame < 30; ++frame) ASSERT_OK(engine.frame(driver.commands()));
    EXPECT_EQ(std::pair(heap_allocations, driver.made), before);
}

TEST(Host, WhatIsDroppedLivesUntilItsFramesHaveFinished) {
    NullDriver driver;
    Context context = *Context::create(driver.host(3));
    ASSERT_OK(context.create_buffer(16));
    for (int frame = 0; frame < 3; ++frame) {
        EXPECT_THAT(driver.living, testing::Not(IsEmpty()));
        context.begin_frame();
    }
    EXPECT_THAT(driver.living, IsEmpty());
}

/// Loads and draws two frames, once with no failure and once for each place that can fail. The process forks at each,
/// and its child fails there, so no run repeats the work before its failure.
class EachFailure : public testing::Test {
protected:
    /// Whether this is the place at which this process fails.
    bool fails_here() {
        if (is_child) return false;
        const pid_t child = fork();
        if (child == 0) return is_child = true;
        int status = -1;
        waitpid(child, &status, 0);
        EXPECT_EQ(status, 0) << "place " << places;
        ++places;
        return false;
    }

    void expect_of_each(const testing::Matcher<std::vector<std::string>>& expected_errors) {
        std::vector<std::string> errors;
        if (const Result<> started = engine.start(host); !started) errors.push_back(started.error().message);
        for (int frame = 0; frame < 2 && engine.has_started(); ++frame) {
            if (const Result<> drawn = engine.frame(driver.commands()); !drawn) errors.push_back(drawn.error().message);
        }
        engine.stop();
        const bool leaks = !driver.living.empty() || held != 0;
        if (is_child) std::_Exit(expected_errors.Matches(errors) && !leaks ? 0 : 1);
        EXPECT_THAT(errors, IsEmpty());
        EXPECT_FALSE(leaks);
        EXPECT_GT(places, 100);
    }

    NullDriver driver;
    Host host = driver.host();
    BusyHost engine;
    bool is_child = false;
    int places = 0;
    int held = 0;  ///< Of the host's allocations.
};

TEST_F(EachFailure, OfAVulkanCallGivesOneErrorAndLeaksNothing) {
    driver.attempt = [&] { return fails_here() ? VK_ERROR_OUT_OF_DEVICE_MEMORY : VK_SUCCESS; };
    expect_of_each(testing::ElementsAre(HasSubstr("out of device memory")));
}

TEST_F(EachFailure, OfADeviceThatStaysLostGivesErrorsAndLeaksNothing) {
    driver.attempt = [&] { return is_child || fails_here() ? VK_ERROR_DEVICE_LOST : VK_SUCCESS; };
    expect_of_each(testing::Not(IsEmpty()));
}

TEST_F(EachFailure, OfTheHostsAllocatorGivesOneErrorAndAllElseComesBack) {
    host.allocator.allocate = [&](const VkMemoryRequirements& needs, VkMemoryPropertyFlags) {
        if (fails_here()) return Allocation{};
        void* memory = std::calloc(needs.size, 1);
        ++held;
        return Allocation{static_cast<VkDeviceMemory>(memory), 0, needs.size, memory};
    };
    host.allocator.free = [&](const Allocation& allocation) { --held, std::free(allocation.mapped); };
    expect_of_each(testing::ElementsAre(HasSubstr("out of device memory")));
}

TEST(Host, AFeatureThatIsNotEnabledIsNamed) {
    NullDriver driver;
    Host host = driver.host();
    VkPhysicalDeviceVulkan13Features features = required_features();
    const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &features};
    host.device_info = &info;
    ASSERT_OK(Context::create(host));
    features.dynamicRendering = VK_FALSE;
    EXPECT_ERROR(Context::create(host), "without the feature dynamicRendering");
}

}  // namespace
}  // namespace keratin::test
