// Keratin's own groom file. docs/fur.md gives its layout.
#include <zlib.h>

#include <algorithm>

#include "base/errors.h"
#include "groom_io/groom_formats.h"

namespace keratin {
namespace {

constexpr std::array<char, 8> groom_signature{'K', 'E', 'R', 'G', 'R', 'O', 'O', 'M'};
constexpr std::uint32_t groom_version = 1;

struct GroomHeader {
    std::array<char, 8> signature = groom_signature;
    std::uint32_t version = groom_version;
    std::uint32_t checksum = 0;  ///< Of the body.
    std::uint64_t body_size = 0;
};

static_assert(sizeof(GroomHeader) == 24 && sizeof(GuideLink) == 24 && sizeof(StrandColors) == 24 &&
                  sizeof(RootBinding) == 16 && sizeof(Follicle) == 96 && sizeof(FurVolume) == 40,
              "these are stored as they are, so a change needs a new version, and a reader for the old one");

/// In the file's order.
template <typename AnyGroom, typename Visit>
Result<> for_each_array(AnyGroom& groom, const Visit& visit) {
    KERATIN_TRY(visit("the offsets", groom.offsets));
    KERATIN_TRY(visit("the points", groom.points));
    KERATIN_TRY(visit("the radii", groom.radii));
    KERATIN_TRY(visit("the stiffnesses", groom.stiffness));
    KERATIN_TRY(visit("the colours", groom.colors));
    KERATIN_TRY(visit("the guides", groom.guides));
    KERATIN_TRY(visit("the links", groom.links));
    KERATIN_TRY(visit("the roots", groom.roots));
    KERATIN_TRY(visit("the follicles", groom.follicles));
    return visit("the pins", groom.pinned);
}

std::uint32_t checksum_of_body(std::span<const std::byte> file) {
    const std::span<const std::byte> body = file.subspan(sizeof(GroomHeader));
    return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

}  // namespace

bool is_groom_file(std::span<const std::byte> bytes) {
    return bytes.size() >= groom_signature.size() && element_at<std::array<char, 8>>(bytes) == groom_signature;
}

Result<Groom> decode_groom_file(std::span<const std::byte> bytes) {
    KERATIN_TRY(array_at(bytes, 0, 1, sizeof(GroomHeader), "the header"));
    const auto header = element_at<GroomHeader>(bytes);
    if (header.version != groom_version) {
        return fail("its version is ", header.version, ", but this release of Keratin reads only version ",
                    groom_version);
    }
    KERATIN_TRY(array_at(bytes, sizeof(header), header.body_size, 1, "the groom"));
    if (bytes.size() != sizeof(header) + header.body_size)
        return fail("it is damaged: it is longer than its header says");
    if (checksum_of_body(bytes) != header.checksum) return fail("it is damaged: its checksum does not match");

    Groom groom;
    KERATIN_TRY(array_at(bytes, sizeof(header), 1, sizeof(groom.clump_size), "the size of a tuft"));
    groom.clump_size = element_at<std::uint32_t>(bytes.subspan(sizeof(header)));
    std::uint64_t offset = sizeof(header) + sizeof(groom.clump_size);
    KERATIN_TRY(array_at(bytes, offset, 1, sizeof(FurVolume), "the fur volume"));
    groom.volume = element_at<FurVolume>(bytes.subspan(offset));
    offset += sizeof(FurVolume);
    KERATIN_TRY(for_each_array(groom, [&]<typename T>(const char* name, std::vector<T>& items) -> Result<> {
        std::span<const std::byte> stored;
        KERATIN_TRY(assign(stored, array_at(bytes, offset, 1, sizeof(std::uint32_t), name)));
        const auto count = element_at<std::uint32_t>(stored);
        KERATIN_TRY(assign(stored, array_at(bytes, offset + sizeof(count), count, sizeof(T), name)));
        offset += sizeof(count) + stored.size();
        items.resize(count);
        std::ranges::copy(stored, std::as_writable_bytes(std::span(items)).begin());
        return {};
    }));
    if (offset != bytes.size()) return fail("it has ", bytes.size() - offset, " bytes after its last array");
    return groom;
}

std::vector<std::byte> encode_groom_file(const Groom& groom) {
    std::vector<std::byte> bytes(sizeof(GroomHeader));
    const auto append = [&](std::span<const std::byte> more) {
        bytes.resize(bytes.size() + more.size());
        std::ranges::copy(more, std::span(bytes).last(more.size()).begin());
    };
    append(std::as_bytes(std::span(&groom.clump_size, 1)));
    append(std::as_bytes(std::span(&groom.volume, 1)));
    (void)for_each_array(groom, [&](const char*, const auto& items) {
        append(std::as_bytes(std::span<const std::uint32_t>(std::array{static_cast<std::uint32_t>(items.size())})));
        append(std::as_bytes(std::span(items)));
        return Result<>();
    });
    const GroomHeader header{.checksum = checksum_of_body(bytes), .body_size = bytes.size() - sizeof(GroomHeader)};
    std::memcpy(bytes.data(), &header, sizeof(header));
    return bytes;
}

}  // namespace keratin
