// Writes version 4 of .tfx, whose strands all have as many points, and each one thickness.
#include <algorithm>
#include <numeric>

#include "base/integers.h"
#include "groom/curves.h"
#include "groom_io/tfx_format.h"
#include "io/byte_writer.h"

namespace keratin {
namespace {

/// Spreads `count` points evenly along each strand. A point has the pin and the colour of the nearest that it had.
Groom resampled(const Groom& groom, std::uint32_t count) {
    const Curves curves(groom);
    const std::vector<glm::vec3> colors = point_colors_of(groom);
    Groom even{.uvs = groom.uvs};
    for (std::uint32_t strand = 0; strand < groom.strand_count(); ++strand) {
        std::uint32_t nearest = groom.offsets[strand];
        for (std::uint32_t i = 0; i < count; ++i) {
            const float arc = curves.length(strand) * static_cast<float>(i) / static_cast<float>(count - 1);
            while (nearest + 1 < groom.offsets[strand + 1] &&
                   curves.arc_of(nearest + 1) - arc < arc - curves.arc_of(nearest))
                ++nearest;
            even.points.push_back(curves.smooth_position(strand, arc));
            even.radii.push_back(curves.radius(strand, arc));
            if (!groom.pinned.empty()) even.pinned.push_back(nearest > groom.offsets[strand] && groom.pinned[nearest]);
            if (!colors.empty()) even.point_colors.push_back(colors[nearest]);
        }
        even.offsets.push_back(count_of(even.points));
    }
    return even;
}

std::vector<std::byte> encode_even(const Groom& groom) {
    TfxHeader header{.strands = static_cast<std::uint32_t>(groom.strand_count()), .strand_points = groom.offsets[1]};
    ByteWriter out;
    out.add(header);
    header.positions = count_of(out.bytes);
    for (std::size_t i = 0; i < groom.points.size(); ++i) {
        const bool pinned = i % header.strand_points == 0 || (!groom.pinned.empty() && groom.pinned[i] != 0);
        out.add(glm::vec4(groom.points[i], pinned ? 0 : 1));
    }
    // TressFX reads the strands' UVs without asking whether they are there.
    header.strand_uvs = count_of(out.bytes);
    out.add_all(groom.uvs.empty() ? std::vector(header.strands, glm::vec2(0.0f)) : groom.uvs);
    if (const std::vector<glm::vec3> colors = point_colors_of(groom); !colors.empty()) {
        header.colors = count_of(out.bytes);
        for (const glm::vec3& color : colors) out.add(glm::vec4(color, 1));
    }
    header.thicknesses = count_of(out.bytes);
    for (auto first = groom.radii.begin(); first != groom.radii.end(); first += header.strand_points)
        out.add(
            static_cast<float>(2 * std::accumulate(first, first + header.strand_points, 0.0) / header.strand_points));
    out.set(0, header);
    return std::move(out.bytes);
}

}  // namespace

std::uint32_t tfx_strand_points(const Groom& groom) {
    std::vector<std::uint32_t> counts(groom.offsets.size());
    std::adjacent_difference(groom.offsets.begin(), groom.offsets.end(), counts.begin());
    const auto [least, most] = std::ranges::minmax(std::span(counts).subspan(1));
    // TressFX itself takes only powers of two in this range.
    return least == most ? most : std::clamp(std::bit_ceil(most), 4u, 64u);
}

std::vector<std::byte> encode_tfx(const Groom& groom) {
    const std::uint32_t count = tfx_strand_points(groom);
    for (std::size_t strand = 0; strand < groom.offsets.size(); ++strand) {
        if (groom.offsets[strand] != strand * count) return encode_even(resampled(groom, count));
    }
    return encode_even(groom);
}

}  // namespace keratin
