// Reads a binary file piece by piece. A count is held against the file's size before it claims any memory, so a false
// one costs nothing. Errors do not name the file.
#pragma once

#include <bit>
#include <filesystem>
#include <fstream>
#include <span>
#include <vector>

#include "base/errors.h"

namespace keratin {

static_assert(std::endian::native == std::endian::little, "files are little-endian");

class FileReader {
public:
    /// Refuses all but a regular file, and the pointer that Git LFS leaves in place of one.
    Result<> open(const std::filesystem::path& file);

    std::uint64_t size() const { return size_; }
    std::uint64_t offset() const { return offset_; }
    /// Up to its first 4 KiB, by which formats are told apart.
    std::string_view start() const { return start_; }
    void seek(std::uint64_t offset);

    /// Fails, saying that `what` is cut short, unless so many elements follow.
    Result<> expect(std::uint64_t count, std::uint64_t element_size, std::string_view what) const;

    template <typename T>
    Result<> read(T& value, std::string_view what) {
        return read_bytes(std::as_writable_bytes(std::span(&value, 1)), what);
    }

    template <typename Container>
    Result<> read(Container& items, std::uint64_t count, std::string_view what) {
        KERATIN_TRY(expect(count, sizeof(typename Container::value_type), what));
        items.resize(count);
        return read_bytes(std::as_writable_bytes(std::span(items)), what);
    }

    Result<> read_whole(std::vector<std::byte>& bytes, std::uint64_t limit);

    /// The CRC-32 of all that was read since it was asked for.
    void start_checksum() { checksum_ = 0; }
    std::optional<std::uint32_t> checksum() const { return checksum_; }

private:
    Result<> read_bytes(std::span<std::byte> bytes, std::string_view what);

    std::ifstream stream_;
    std::uint64_t size_ = 0;
    std::uint64_t offset_ = 0;
    std::string start_;
    std::optional<std::uint32_t> checksum_;
};

/// The CRC-32 of zlib, continued from `before`.
std::uint32_t checksum_of(std::span<const std::byte> bytes, std::uint32_t before = 0);

}  // namespace keratin
