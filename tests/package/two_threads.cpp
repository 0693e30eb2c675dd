// Two contexts at work on two threads, for ThreadSanitizer to watch. Their driver does nothing, so it hides nothing.
#include <cstdio>
#include <thread>

#include "../host/busy_host.h"
#include "../host/null_driver.h"

int main() {
    using namespace keratin;
    std::array<Result<>, 2> results;
    const auto run = [&](std::size_t index) {
        test::NullDriver driver;
        test::BusyHost engine;
        Result<>& result = results.at(index);
        result = engine.start(driver.host());
        for (int frame = 0; result && frame < 8; ++frame) result = engine.frame(driver.commands());
    };
    std::thread other(run, 0);
    run(1);
    other.join();
    for (const Result<>& result : results) std::fputs(result.error().message.c_str(), stderr);
    return results[0] && results[1] ? 0 : 1;
}
