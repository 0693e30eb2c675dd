// Reads .tfx. Versions 3 and 4 are a header of offsets to arrays, and every strand has the same number of points.
#include "groom_io/tfx_format.h"

#include <algorithm>
#include <cstring>

#include "io/unicode.h"

namespace keratin {
namespace {

struct Tfx3Header {
    float version = 0.0f;
    std::uint32_t strands = 0;
    std::uint32_t strand_points = 0;
    std::uint32_t followers = 0;
    std::uint32_t both_ends_fixed = 0;
    std::array<std::uint32_t, 31> unused{};
    std::uint32_t positions = 0;  ///< With no inverse mass.
    std::uint32_t thicknesses = 0;
    std::uint32_t strand_uvs = 0;
    std::uint32_t colors = 0;
    std::uint32_t guide_indices = 0;
    std::uint32_t point_uvs = 0;
    std::array<std::uint32_t, 32> reserved{};
};
static_assert(sizeof(Tfx3Header) == 296);

/// The major version, or 0 for another kind of file. Version 2 is text; later ones start with theirs as a float.
int tfx_version(std::string_view start) {
    const std::string words = to_utf8(std::as_bytes(std::span(start)));
    const std::string_view first =
        std::string_view(words).substr(std::min(words.find_first_not_of(" \t\r\n"), words.size()));
    if (first.starts_with("version") || first.starts_with("numStrands")) return 2;
    float version = 0;
    if (start.size() >= 3 * sizeof(version)) std::memcpy(&version, start.data(), sizeof(version));
    // Four letters can read as a small float too, but text has no zero byte, as a count of points does.
    return version >= 3.0f && version < 10.0f && start[11] == '\0' ? static_cast<int>(version) : 0;
}

/// `Position` is a vec3, or a vec4 with an inverse mass.
template <typename Position, typename Header>
Result<Groom> read_tfx_arrays(FileReader& file, const Header& header) {
    if (header.strand_points == 0) return fail("the header gives the strands no points");
    if (header.positions == 0) return fail("the header gives no place for the positions");
    const std::uint64_t count = std::uint64_t{header.strands} * header.strand_points;
    Groom groom;
    std::vector<Position> positions;
    std::vector<float> thicknesses;
    std::vector<glm::vec2> point_uvs;
    std::vector<glm::vec4> colors;
    // Every array is checked before any is read.
    for (const bool reads : {false, true}) {
        const auto visit = [&]<typename T>(std::uint32_t offset, std::vector<T>& items, std::uint64_t size,
                                           const char* what) -> Result<> {
            if (offset == 0) return {};
            if (offset < sizeof(header)) return fail(what, " start at byte ", offset, ", inside the header");
            file.seek(offset);
            return reads ? file.read(items, size, what) : file.expect(size, sizeof(T), what);
        };
        KERATIN_TRY(visit(header.positions, positions, count, "the positions"));
        KERATIN_TRY(visit(header.thicknesses, thicknesses, header.strands, "the thicknesses"));
        KERATIN_TRY(visit(header.strand_uvs, groom.uvs, header.strands, "the strands' UVs"));
        KERATIN_TRY(visit(header.point_uvs, point_uvs, count, "the points' UVs"));
        KERATIN_TRY(visit(header.colors, colors, count, "the colours"));
        KERATIN_TRY(check_counts(header.strands, count));
    }

    groom.points = {positions.begin(), positions.end()};
    if constexpr (Position::length() == 4) {
        for (const Position& position : positions) groom.pinned.push_back(position.w == 0.0f);
    }
    for (std::uint32_t strand = 0; strand < header.strands; ++strand) {
        if (header.strand_uvs == 0 && header.point_uvs != 0) groom.uvs.push_back(point_uvs[groom.offsets.back()]);
        groom.offsets.push_back((strand + 1) * header.strand_points);
        if (!thicknesses.empty()) groom.radii.resize(groom.offsets.back(), 0.5f * thicknesses[strand]);
    }
    set_point_colors(groom, {colors.begin(), colors.end()});
    return groom;
}

/// As TressFX 2 and 3 do: two points at the root, and as many at a fixed tip. A strand of two still swings.
void pin_ends(Groom& groom, bool both) {
    for (std::size_t strand = 0; strand < groom.strand_count(); ++strand) {
        const std::uint32_t count = groom.offsets[strand + 1] - groom.offsets[strand];
        for (std::uint32_t i = 0; i < count; ++i)
            groom.pinned.push_back(i < (count > 2 ? 2 : 1) || (both && i + 2 >= count));
    }
}

}  // namespace

bool is_tfx_file(std::string_view start) {
    return tfx_version(start) != 0;
}

Result<Groom> read_tfx_file(FileReader& file) {
    const int version = tfx_version(file.start());
    if (version > 4) return fail("this is version ", version, " of .tfx, and only versions 2 to 4 can be read");
    Groom groom;
    std::uint32_t both_ends_fixed = 0;
    if (version == 4) {
        TfxHeader header;
        KERATIN_TRY(file.read(header, "the header"));
        KERATIN_TRY(assign(groom, read_tfx_arrays<glm::vec4>(file, header)));
    } else if (version == 3) {
        Tfx3Header header;
        KERATIN_TRY(file.read(header, "the header"));
        KERATIN_TRY(assign(groom, read_tfx_arrays<glm::vec3>(file, header)));
        both_ends_fixed = header.both_ends_fixed;
    } else {
        KERATIN_TRY(assign(groom, read_tfx_text(file, both_ends_fixed)));
    }
    if (version < 4) pin_ends(groom, both_ends_fixed != 0);
    // Exporters write zeros where they have no UVs.
    if (std::ranges::all_of(groom.uvs, [](glm::vec2 uv) { return uv == glm::vec2(0.0f); })) groom.uvs.clear();
    return groom;
}

}  // namespace keratin
