// The promises that need no picture, on a driver that does nothing.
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

TEST(Host, OnlyRecordsThroughTheHostsLoaderAndStartsNoThread) {
    NullDriver driver;
    BusyHost engine;
    const auto threads = thread_count();
    ASSERT_OK(engine.start(driver.host(), Solver::cpu));
    EXPECT_EQ(driver.recorded, 0u);
    ASSERT_OK(engine.frame(driver.commands()));
    EXPECT_GT(driver.recorded, 100u);
    EXPECT_THAT(driver.requested, Contains("vkCmdDispatch"));
    EXPECT_THAT(driver.requested, testing::Each(testing::Not(testing::ContainsRegex("Queue|Wait|Fence|Semaphore"))));
    EXPECT_EQ(thread_count(), threads);
}

TEST(Host, ASteadyFrameAllocatesAndCompilesNothing) {
    for (const Solver solver : {Solver::gpu, Solver::cpu}) {
        NullDriver driver;
        BusyHost engine;
        ASSERT_OK(engine.start(driver.host(), solver));
        for (int frame = 0; frame < 12; ++frame) ASSERT_OK(engine.frame(driver.commands()));
        const auto before = std::pair(heap_allocations, driver.calls);
        for (int frame = 0; frame < 12; ++frame) ASSERT_OK(engine.frame(driver.commands()));
        EXPECT_EQ(std::pair(heap_allocations, driver.calls), before);
    }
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

/// Loads and draws two frames, going on after an error as far as it can. Returns the errors.
std::vector<std::string> errors_of_a_run(BusyHost& engine, NullDriver& driver, const Host& host) {
    std::vector<std::string> errors;
    if (const Result<> started = engine.start(host); !started) errors.push_back(started.error().message);
    for (int frame = 0; frame < 2 && engine.has_started(); ++frame) {
        if (const Result<> drawn = engine.frame(driver.commands()); !drawn) errors.push_back(drawn.error().message);
    }
    engine.stop();
    return errors;
}

TEST(Host, EachCallThatFailsInTurnGivesOneErrorAndLeaksNothing) {
    BusyHost engine;
    NullDriver whole;
    ASSERT_THAT(errors_of_a_run(engine, whole, whole.host()), IsEmpty());
    ASSERT_GT(whole.attempts, 400u);
    for (std::uint64_t failing = 0; failing < whole.attempts; ++failing) {
        NullDriver driver;
        driver.failing = failing;
        ASSERT_THAT(errors_of_a_run(engine, driver, driver.host()),
                    testing::ElementsAre(HasSubstr("out of device memory")))
            << failing;
        ASSERT_THAT(driver.living, IsEmpty()) << failing;
    }
}

TEST(Host, ALostDeviceIsAnErrorAndLeaksNothing) {
    BusyHost engine;
    for (std::uint64_t failing = 0; failing < 400; failing += 19) {
        NullDriver driver;
        driver.failing = failing;
        driver.failure = VK_ERROR_DEVICE_LOST;
        ASSERT_THAT(errors_of_a_run(engine, driver, driver.host()), testing::Not(IsEmpty())) << failing;
        ASSERT_THAT(driver.living, IsEmpty()) << failing;
    }
}

TEST(Host, EachOfTheHostsAllocationsThatFailsInTurnGivesAnErrorAndAllOthersComeBack) {
    BusyHost engine;
    for (int failing = 0;; ++failing) {
        NullDriver driver;
        Host host = driver.host();
        int asked = 0;
        int held = 0;
        host.allocator.allocate = [&](const VkMemoryRequirements& needs, VkMemoryPropertyFlags) {
            if (asked++ == failing) return Allocation{};
            void* memory = std::calloc(needs.size, 1);
            ++held;
            return Allocation{static_cast<VkDeviceMemory>(memory), 0, needs.size, memory};
        };
        host.allocator.free = [&](const Allocation& allocation) { --held, std::free(allocation.mapped); };
        const std::vector<std::string> errors = errors_of_a_run(engine, driver, host);
        ASSERT_EQ(held, 0);
        if (asked <= failing) {
            EXPECT_GT(failing, 100);
            return;
        }
        ASSERT_THAT(errors, testing::ElementsAre(HasSubstr("out of device memory"))) << failing;
    }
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
