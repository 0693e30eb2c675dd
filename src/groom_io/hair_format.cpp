// Cem Yuksel's .hair: a header, then each array whose flag is set, with no padding between them.
#include <algorithm>

#include "base/errors.h"
#include "groom_io/groom_formats.h"

namespace keratin {
namespace {

constexpr std::array<char, 4> signature{'H', 'A', 'I', 'R'};

// The arrays of transparency and colour, and whatever other programs add, come after these and are not read.
constexpr std::uint32_t has_segments = 1;
constexpr std::uint32_t has_points = 2;
constexpr std::uint32_t has_thickness = 4;

struct Header {
    std::array<char, 4> magic = signature;
    std::uint32_t strands = 0;
    std::uint32_t points = 0;
    std::uint32_t flags = 0;
    std::uint32_t default_segments = 0;
    float default_thickness = 0.0f;
    float default_transparency = 0.0f;
    std::array<float, 3> default_color{1.0f, 1.0f, 1.0f};
    std::array<char, 88> info{"Keratin"};
};
static_assert(sizeof(Header) == 128);

/// `segments` is empty where every strand has the header's default.
Result<std::vector<std::uint32_t>> strand_offsets(const Header& header, std::span<const std::byte> segments) {
    std::vector<std::uint32_t> offsets{0};
    std::uint64_t total = 0;
    for (std::uint32_t strand = 0; strand < header.strands; ++strand) {
        total += 1ull + (segments.empty() ? header.default_segments : element_at<std::uint16_t>(segments, strand));
        if (total > header.points) return fail("strand ", strand, " runs past the header's ", header.points, " points");
        offsets.push_back(static_cast<std::uint32_t>(total));
    }
    if (total != header.points) return fail("the strands have ", total, " points but the header says ", header.points);
    return offsets;
}

template <typename T>
void append(std::vector<std::byte>& bytes, const T& value) {
    const std::size_t end = bytes.size();
    bytes.resize(end + sizeof(T));
    std::memcpy(&bytes[end], &value, sizeof(T));
}

}  // namespace

bool is_hair_file(std::span<const std::byte> bytes) {
    return bytes.size() >= signature.size() && element_at<std::array<char, 4>>(bytes) == signature;
}

Result<Groom> decode_hair(std::span<const std::byte> bytes) {
    KERATIN_TRY(array_at(bytes, 0, 1, sizeof(Header), "the header"));
    const auto header = element_at<Header>(bytes);
    if ((header.flags & has_points) == 0) return fail("the header's flags say that the file has no points");

    std::size_t offset = sizeof(Header);
    const auto next_array = [&](std::uint32_t flag, std::uint32_t count, std::size_t size, std::string_view what) {
        auto array = array_at(bytes, offset, (header.flags & flag) != 0 ? count : 0, size, what);
        if (array) offset += array->size();
        return array;
    };
    std::span<const std::byte> segments, points, thickness;
    KERATIN_TRY(
        assign(segments, next_array(has_segments, header.strands, sizeof(std::uint16_t), "the segment counts")));
    KERATIN_TRY(assign(points, next_array(has_points, header.points, sizeof(glm::vec3), "the points")));
    KERATIN_TRY(assign(thickness, next_array(has_thickness, header.points, sizeof(float), "the thicknesses")));

    Groom groom;
    KERATIN_TRY(assign(groom.offsets, strand_offsets(header, segments)));
    for (std::uint32_t i = 0; i < header.points; ++i) {
        groom.points.push_back(element_at<glm::vec3>(points, i));
        groom.radii.push_back(0.5f * (thickness.empty() ? header.default_thickness : element_at<float>(thickness, i)));
    }
    return groom;
}

std::vector<std::byte> encode_hair(const Groom& groom) {
    std::vector<std::byte> bytes;
    append(bytes, Header{.strands = static_cast<std::uint32_t>(groom.strand_count()),
                         .points = static_cast<std::uint32_t>(groom.points.size()),
                         .flags = has_segments | has_points | has_thickness,
                         .default_segments = groom.offsets[1] - 1,
                         .default_thickness = 2.0f * groom.radii.front()});
    for (std::size_t strand = 0; strand < groom.strand_count(); ++strand) {
        append(bytes, static_cast<std::uint16_t>(groom.offsets[strand + 1] - groom.offsets[strand] - 1));
    }
    for (const glm::vec3& point : groom.points) append(bytes, point);
    for (const float radius : groom.radii) append(bytes, 2.0f * radius);
    return bytes;
}

}  // namespace keratin
