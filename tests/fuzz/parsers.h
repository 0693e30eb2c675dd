// A target for each parser, which libFuzzer feeds and which the tests feed with what it found.
#pragma once

#include <keratin/base.h>

#include <filesystem>
#include <span>

namespace keratin::test {

/// Each is also the name of a folder in the corpus.
std::span<const std::string_view> parser_names();

/// Writes `bytes` as a file in `folder` and loads it. What loads must be valid, and a groom must come back the same
/// after it is saved; anything else aborts.
Result<> feed_parser(std::string_view name, std::string bytes, const std::filesystem::path& folder);

}  // namespace keratin::test
