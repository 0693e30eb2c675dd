#include "io/file_reader.h"

#include <zlib.h>

#include <cerrno>

namespace keratin {

Result<> FileReader::open(const std::filesystem::path& file) {
    std::error_code error;
    size_ = std::filesystem::file_size(file, error);
    if (error) return fail("cannot read: ", error.message());
    stream_.open(file, std::ios::binary);
    if (!stream_) return fail("cannot read: ", std::generic_category().message(errno));
    KERATIN_TRY(read(start_, std::min<std::uint64_t>(size_, 4096), "its start"));
    seek(0);
    if (start_.starts_with("version https://git-lfs."))
        return fail("is a Git LFS pointer, not the file itself; \"git lfs pull\" fetches that");
    return {};
}

void FileReader::seek(std::uint64_t offset) {
    offset_ = offset;
    if (offset <= size_) stream_.seekg(static_cast<std::streamoff>(offset));
}

Result<> FileReader::expect(std::uint64_t count, std::uint64_t element_size, std::string_view what) const {
    if (offset_ <= size_ && count <= (size_ - offset_) / element_size) return {};
    return fail("the file ends at byte ", size_, ", before the end of ", what, " from byte ", offset_);
}

Result<> FileReader::read_bytes(std::span<std::byte> bytes, std::string_view what) {
    KERATIN_TRY(expect(bytes.size(), 1, what));
    errno = 0;
    if (!stream_.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size())))
        return fail("cannot read: ", errno != 0 ? std::generic_category().message(errno) : "it has become shorter");
    offset_ += bytes.size();
    if (checksum_) checksum_ = checksum_of(bytes, *checksum_);
    return {};
}

Result<> FileReader::read_whole(std::vector<std::byte>& bytes, std::uint64_t limit) {
    if (size_ > limit) return fail("has ", size_, " bytes, but such a file may have at most ", limit >> 20, " MiB");
    seek(0);
    return read(bytes, size_, "its contents");
}

std::uint32_t checksum_of(std::span<const std::byte> bytes, std::uint32_t before) {
    if (bytes.empty()) return before;
    return static_cast<std::uint32_t>(crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace keratin
