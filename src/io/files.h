// Whole files in and out.
#pragma once

#include <keratin/base.h>

#include <filesystem>
#include <span>
#include <vector>

namespace keratin {

/// The most that is read whole: a model, a picture or a text.
inline constexpr std::uint64_t max_whole_file = std::uint64_t{4} << 30;

/// The error starts with the file's name.
Result<std::vector<std::byte>> read_file(const std::filesystem::path& file, std::uint64_t limit = max_whole_file);

/// The file that another, in `folder`, calls `name`. That is UTF-8 and may have backslashes. Where nothing has that
/// very name, the one file that Windows or macOS would take for it will do.
std::filesystem::path named_file(const std::filesystem::path& folder, std::string_view name);

/// Writes beside `file` and then renames, so a failure leaves what was there.
Result<> write_file(const std::filesystem::path& file, std::span<const std::byte> bytes);

/// When it was last written; the earliest time if it is not there.
std::filesystem::file_time_type time_of(const std::filesystem::path& file);

/// With its dot, in lower case.
std::string extension_of(const std::filesystem::path& file);

}  // namespace keratin
