// Cem Yuksel's .hair: a header, then each array whose flag is set, with no padding between them. Whatever other
// programs add after those is not read.
#include <algorithm>

#include "base/integers.h"
#include "groom_io/groom_formats.h"
#include "io/byte_writer.h"

namespace keratin {
namespace {

constexpr std::uint32_t has_segments = 1;
constexpr std::uint32_t has_points = 2;
constexpr std::uint32_t has_thickness = 4;
constexpr std::uint32_t has_transparency = 8;
constexpr std::uint32_t has_colors = 16;

struct HairHeader {
    std::array<char, 4> magic{'H', 'A', 'I', 'R'};
    std::uint32_t strands = 0;
    std::uint32_t points = 0;
    std::uint32_t flags = 0;
    std::uint32_t default_segments = 0;
    float default_thickness = 0.0f;
    float default_transparency = 0.0f;
    glm::vec3 default_color{1.0f};
    std::array<char, 88> info{"Keratin"};

    bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
};
static_assert(sizeof(HairHeader) == 128);

Result<> read_offsets(FileReader& file, const HairHeader& header, std::vector<std::uint32_t>& offsets) {
    std::vector<std::uint16_t> segments;
    if (header.has(has_segments)) KERATIN_TRY(file.read(segments, header.strands, "the segment counts"));
    std::uint64_t total = 0;
    for (std::uint32_t strand = 0; strand < header.strands; ++strand) {
        total += 1ull + (segments.empty() ? header.default_segments : segments[strand]);
        if (total > header.points) return fail("strand ", strand, " runs past the header's ", header.points, " points");
        offsets.push_back(static_cast<std::uint32_t>(total));
    }
    if (total != header.points) return fail("the strands have ", total, " points but the header says ", header.points);
    return {};
}

/// So that a file that is cut short is refused before any of it is read.
Result<> expect_arrays(FileReader& file, const HairHeader& header) {
    const auto pass_over = [&](std::uint32_t flag, std::uint64_t count, std::size_t size, const char* what) {
        Result<> room = file.expect(header.has(flag) ? count : 0, size, what);
        if (header.has(flag)) file.seek(file.offset() + count * size);
        return room;
    };
    KERATIN_TRY(pass_over(has_segments, header.strands, 2, "the segment counts"));
    KERATIN_TRY(pass_over(has_points, header.points, 12, "the points"));
    KERATIN_TRY(pass_over(has_thickness, header.points, 4, "the thicknesses"));
    KERATIN_TRY(pass_over(has_transparency, header.points, 4, "the transparencies"));
    KERATIN_TRY(pass_over(has_colors, header.points, 12, "the colours"));
    file.seek(sizeof(header));
    return {};
}

}  // namespace

bool is_hair_file(std::string_view start) {
    return start.starts_with("HAIR");
}

Result<Groom> read_hair_file(FileReader& file) {
    HairHeader header;
    KERATIN_TRY(file.read(header, "the header"));
    if (!header.has(has_points)) return fail("the header's flags say that the file has no points");
    KERATIN_TRY(expect_arrays(file, header));
    KERATIN_TRY(check_counts(header.strands, header.points));

    Groom groom;
    KERATIN_TRY(read_offsets(file, header, groom.offsets));
    KERATIN_TRY(file.read(groom.points, header.points, "the points"));
    const auto read_or = [&]<typename T>(std::uint32_t flag, std::vector<T>& items, T fallback, bool matters) {
        if (header.has(flag)) return file.read(items, header.points, "an array");
        if (matters) items.assign(header.points, fallback);
        return Result<>();
    };
    std::vector<glm::vec3> colors;
    KERATIN_TRY(read_or(has_thickness, groom.radii, header.default_thickness, true));
    KERATIN_TRY(
        read_or(has_transparency, groom.transparency, header.default_transparency, header.default_transparency > 0));
    // Writers that have no colour leave the default black or white.
    KERATIN_TRY(read_or(has_colors, colors, header.default_color,
                        header.default_color != glm::vec3(0.0f) && header.default_color != glm::vec3(1.0f)));

    for (float& radius : groom.radii) radius *= 0.5f;
    for (float& share : groom.transparency) share = std::clamp(share, 0.0f, 1.0f);
    // Some writers keep opacity here, and no one means all of a groom to be unseen.
    if (std::ranges::all_of(groom.transparency, [](float share) { return share == 1; })) groom.transparency.clear();
    set_point_colors(groom, std::move(colors));
    return groom;
}

std::vector<std::byte> encode_hair(const Groom& groom) {
    const std::vector<glm::vec3> colors = point_colors_of(groom);
    ByteWriter out;
    out.add(HairHeader{.strands = static_cast<std::uint32_t>(groom.strand_count()),
                       .points = count_of(groom.points),
                       .flags = has_segments | has_points | has_thickness |
                                (groom.transparency.empty() ? 0 : has_transparency) | (colors.empty() ? 0 : has_colors),
                       .default_segments = groom.offsets[1] - 1,
                       .default_thickness = 2.0f * groom.radii.front()});
    for (std::size_t strand = 0; strand < groom.strand_count(); ++strand)
        out.add(static_cast<std::uint16_t>(groom.offsets[strand + 1] - groom.offsets[strand] - 1));
    out.add_all(groom.points);
    for (const float radius : groom.radii) out.add(2.0f * radius);
    out.add_all(groom.transparency);
    out.add_all(colors);
    return std::move(out.bytes);
}

}  // namespace keratin
