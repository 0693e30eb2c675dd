#pragma once

#include <random>

#include "support/shapes.h"

namespace keratin::test {

/// Strands of 12 points and 0.2 m that arch out from the top half of a ball of 0.1 m about the origin.
inline Groom mop(std::uint32_t strands, float radius = 5e-5f) {
    std::mt19937 random(1);
    std::normal_distribution<float> normal;
    Groom groom;
    for (std::uint32_t strand = 0; strand < strands; ++strand) {
        glm::vec3 way = glm::normalize(glm::vec3{normal(random), std::abs(normal(random)), normal(random)});
        std::vector<glm::vec3> points{0.1f * way};
        while (points.size() < 12) {
            points.push_back(points.back() + 0.2f / 11 * way);
            way = glm::normalize(way + glm::vec3(0, -0.3f, 0));
        }
        add_strand(groom, points, radius);
    }
    return groom;
}

}  // namespace keratin::test
