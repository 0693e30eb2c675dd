#include "app/pipeline_cache.h"

#include "support/gpu.h"
#include "support/process.h"

namespace keratin::test {
namespace {

TEST(PipelineCache, IsWrittenOnceAndADamagedFileIsReplaced) {
    const Scratch scratch;
    const auto run_once = [&] {
        EXPECT_TRUE(PipelineCache(device().handle(), device().properties(), scratch.path("cache")).handle());
    };
    run_once();
    const std::filesystem::path file = *std::filesystem::directory_iterator(scratch.path("cache"));
    const std::string whole = read_text(file);
    EXPECT_GT(whole.size(), sizeof(VkPipelineCacheHeaderVersionOne));

    std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) - std::chrono::hours(1));
    const auto written = std::filesystem::last_write_time(file);
    run_once();
    EXPECT_TRUE(std::filesystem::last_write_time(file) == written);

    std::filesystem::resize_file(file, whole.size() - 1);
    run_once();
    EXPECT_EQ(read_text(file), whole);
}

}  // namespace
}  // namespace keratin::test
