// AMD's TressFX .tfx. Version 4 is a header of offsets to arrays, and every strand has the same number of points.
#include <algorithm>

#include "base/errors.h"
#include "groom_io/groom_formats.h"

namespace keratin {
namespace {

/// An offset of 0 means that the array is absent.
struct TfxHeader {
    float version;
    std::uint32_t strands;
    std::uint32_t strand_points;
    std::uint32_t positions_offset;
    std::uint32_t strand_uvs_offset;
    std::uint32_t point_uvs_offset;
    std::uint32_t thickness_offset;
    std::uint32_t colors_offset;
    std::array<std::uint32_t, 32> reserved;
};
static_assert(sizeof(TfxHeader) == 160);

/// The major version, or 0 for another kind of file. Version 2 is text; later ones start with theirs as a float.
int tfx_version(std::span<const std::byte> bytes) {
    const std::string_view start(reinterpret_cast<const char*>(bytes.data()), std::min<std::size_t>(bytes.size(), 16));
    if (start.starts_with("version 2")) return 2;
    if (bytes.size() < 3 * sizeof(float)) return 0;
    // Four letters can read as a small float too, but text has no zero byte, as a count of points does.
    const auto version = element_at<float>(bytes);
    return version >= 3.0f && version < 10.0f && start[11] == '\0' ? static_cast<int>(version) : 0;
}

}  // namespace

bool is_tfx_file(std::span<const std::byte> bytes) {
    return tfx_version(bytes) != 0;
}

Result<Groom> decode_tfx(std::span<const std::byte> bytes) {
    if (const int version = tfx_version(bytes); version != 4) {
        return fail("this is version ", version, " of .tfx, and only version 4 can be read");
    }
    KERATIN_TRY(array_at(bytes, 0, 1, sizeof(TfxHeader), "the header"));
    const auto header = element_at<TfxHeader>(bytes);
    if (header.strand_points == 0) return fail("the header gives the strands no points");
    if (header.positions_offset < sizeof(TfxHeader)) return fail("the header gives no place for the positions");

    const std::uint64_t count = std::uint64_t{header.strands} * header.strand_points;
    std::span<const std::byte> positions, thickness;
    KERATIN_TRY(assign(positions, array_at(bytes, header.positions_offset, count, sizeof(glm::vec4), "the positions")));
    if (header.thickness_offset != 0) {
        KERATIN_TRY(assign(thickness,
                           array_at(bytes, header.thickness_offset, header.strands, sizeof(float), "the thicknesses")));
    }

    Groom groom;
    for (std::size_t i = 0; i < count; ++i) {
        const auto position = element_at<glm::vec4>(positions, i);
        groom.points.emplace_back(position);
        groom.pinned.push_back(position.w == 0.0f);  // An inverse mass.
        if (!thickness.empty()) groom.radii.push_back(0.5f * element_at<float>(thickness, i / header.strand_points));
    }
    for (std::uint32_t strand = 1; strand <= header.strands; ++strand) {
        groom.offsets.push_back(strand * header.strand_points);
    }
    return groom;
}

}  // namespace keratin
