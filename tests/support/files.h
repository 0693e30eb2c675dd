// Files for tests: the shared data, and scratch folders.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string_view>

/// Skips a test that needs the shared data where KERATIN_SHARED does not point to it.
#define REQUIRE_SHARED() \
    if (keratin::test::shared_path("").empty()) GTEST_SKIP() << "KERATIN_SHARED is not set"

/// Ends the test, with the error's message, unless a Result holds a value.
#define ASSERT_OK(...)                                   \
    do {                                                 \
        const auto& checked = (__VA_ARGS__);             \
        ASSERT_TRUE(checked) << checked.error().message; \
    } while (false)

/// Expects a Result to hold an error whose message contains `words`.
#define EXPECT_ERROR(result, words) EXPECT_THAT((result).error().message, testing::HasSubstr(words))

namespace keratin::test {

/// A path within KERATIN_SHARED; empty where that is unset.
std::filesystem::path shared_path(std::string_view relative);

/// The bytes of values, one after the other.
template <typename... Values>
std::string packed(const Values&... values) {
    return (std::string(reinterpret_cast<const char*>(&values), sizeof(values)) + ...);
}

/// With `to` in place of the first `from`.
inline std::string replaced(std::string whole, std::string_view from, std::string_view to) {
    return whole.replace(whole.find(from), from.size(), to);
}

/// A new folder that goes when this does.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::filesystem::path path(std::string_view name) const { return folder_ / name; }
    std::filesystem::path write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path folder_;
};

}  // namespace keratin::test
