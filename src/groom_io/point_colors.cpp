// Most formats colour each point, and Keratin draws a strand from the colour of its root to that of its tip.
#include <algorithm>

#include "groom_io/groom_formats.h"

namespace keratin {

void set_point_colors(Groom& groom, std::vector<glm::vec3> colors) {
    for (glm::vec3& color : colors) color = glm::clamp(color, 0.0f, 1.0f);
    if (std::ranges::all_of(colors, [](const glm::vec3& color) { return color == glm::vec3(1.0f); })) return;
    for (std::size_t strand = 0; strand < groom.strand_count(); ++strand)
        groom.colors.push_back({colors[groom.offsets[strand]], colors[groom.offsets[strand + 1] - 1]});
    groom.point_colors = std::move(colors);
}

std::vector<glm::vec3> point_colors_of(const Groom& groom) {
    if (!groom.point_colors.empty()) return groom.point_colors;
    std::vector<glm::vec3> colors;
    for (std::size_t strand = 0; strand < groom.colors.size(); ++strand) {
        const std::uint32_t last = groom.offsets[strand + 1] - groom.offsets[strand] - 1;
        for (std::uint32_t i = 0; i <= last; ++i) {
            const float along = static_cast<float>(i) / static_cast<float>(std::max(last, 1u));
            colors.push_back(glm::mix(groom.colors[strand].root, groom.colors[strand].tip, along));
        }
    }
    return colors;
}

}  // namespace keratin
