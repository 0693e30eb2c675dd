#include "io/files.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <unistd.h>
#endif

#include "base/errors.h"
#include "io/file_reader.h"
#include "io/unicode.h"

namespace keratin {
namespace {

/// A rename may reach the disk before the data does, so a power cut would leave an empty file unless it is `synced`.
std::error_code write_through(const std::filesystem::path& file, std::span<const std::byte> bytes,
                              [[maybe_unused]] bool synced) {
    errno = 0;
    std::ofstream stream(file, std::ios::binary);
    stream.write(reinterpret_cast<const char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
    stream.close();
    if (!stream) return {errno == 0 ? EIO : errno, std::generic_category()};
    int failure = 0;
#if __has_include(<unistd.h>)
    if (const int handle = synced ? open(file.c_str(), O_WRONLY | O_CLOEXEC) : -1; handle >= 0) {
        if (fsync(handle) != 0 && errno != EINVAL) failure = errno;
        close(handle);
    }
#endif
    return {failure, std::generic_category()};
}

/// Itself, or else the only entry of its folder that folds to the same name.
std::filesystem::path entry_like(const std::filesystem::path& wanted) {
    std::error_code error;
    if (exists(wanted, error)) return wanted;
    const std::u32string name = folded(wanted.filename().string());
    std::vector<std::filesystem::path> found;
    for (std::filesystem::directory_iterator entry(wanted.has_parent_path() ? wanted.parent_path() : ".", error);
         !error && entry != std::filesystem::directory_iterator(); entry.increment(error)) {
        if (folded(entry->path().filename().string()) == name) found.push_back(entry->path().filename());
    }
    return found.size() == 1 ? wanted.parent_path() / found[0] : wanted;
}

}  // namespace

Result<std::vector<std::byte>> read_file(const std::filesystem::path& file, std::uint64_t limit) {
    FileReader reader;
    std::vector<std::byte> bytes;
    KERATIN_TRY(within(file.string(), reader.open(file)));
    KERATIN_TRY(within(file.string(), reader.read_whole(bytes, limit)));
    return bytes;
}

std::filesystem::path named_file(const std::filesystem::path& folder, std::string_view name) {
    std::u8string slashed(name.begin(), name.end());
    std::ranges::replace(slashed, u8'\\', u8'/');
    std::filesystem::path found = folder;
    for (const std::filesystem::path& part : std::filesystem::path(slashed)) found = entry_like(found / part);
    std::error_code ignored;
    return exists(found, ignored) ? found : folder / slashed;
}

Result<> write_file(const std::filesystem::path& file, std::span<const std::byte> bytes) {
    std::error_code error;
    std::error_code ignored;
    // Renaming over a device or a pipe would replace it, and over a link would cut it.
    const bool special = std::filesystem::is_other(file, ignored);
    const std::filesystem::path target =
        !special && is_symlink(file, ignored) && exists(file, ignored) ? canonical(file, ignored) : file;
    const std::filesystem::path partial =
        special ? file : std::filesystem::path(target).concat(text('.', std::hex, std::random_device()(), ".partial"));
    error = write_through(partial, bytes, !special);
    if (const std::filesystem::file_status old = status(target, ignored); !error && is_regular_file(old))
        permissions(partial, old.permissions(), ignored);
    if (!error && !special) std::filesystem::rename(partial, target, error);
    if (!error) return {};
    if (!special) std::filesystem::remove(partial, ignored);
    return fail(file.string(), ": cannot write: ", error.message());
}

std::filesystem::file_time_type time_of(const std::filesystem::path& file) {
    std::error_code ignored;
    return std::filesystem::last_write_time(file, ignored);
}

std::string extension_of(const std::filesystem::path& file) {
    std::string extension = file.extension().string();
    for (char& letter : extension) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return extension;
}

}  // namespace keratin
