#include "figure.h"

#include <glm/gtc/constants.hpp>

namespace engine {
namespace {

void add_ball(Figure& figure, const glm::vec4& ball, uint32_t rows) {
    const auto first = static_cast<uint32_t>(figure.vertices.size());
    const uint32_t row = 2 * rows + 1;
    for (uint32_t y = 0; y <= rows; ++y) {
        for (uint32_t x = 0; x < row; ++x) {
            const glm::vec2 uv = glm::vec2(x, y) / glm::vec2(2 * rows, rows);
            const glm::vec2 around(-std::sin(glm::two_pi<float>() * uv.x), std::cos(glm::two_pi<float>() * uv.x));
            const glm::vec3 normal(around * std::sin(glm::pi<float>() * uv.y), std::cos(glm::pi<float>() * uv.y));
            figure.vertices.push_back(
                {glm::vec3(ball) + ball.w * normal, uv.x, normal, uv.y, {-around.y, around.x, 0, 1}});
            const uint32_t i = first + y * row + x;
            if (x > 0 && y > 0)
                figure.indices.insert(figure.indices.end(), {i - row - 1, i - 1, i, i - row - 1, i, i - row});
        }
    }
}

/// It runs down the head from a root, and then hangs. The fringe stops above the eyes.
void add_strand(Figure& figure, float down, float around, float luck) {
    const glm::vec2 out(std::sin(around), std::cos(around));
    const float end = out.y < -0.62f ? 1.2f + 0.1f * luck : 2.7f + 0.35f * luck;
    if (down > end - 0.25f) return;
    for (uint32_t i = 0; i < points_in_strand; ++i) {
        const float along = static_cast<float>(i) / (points_in_strand - 1);
        const float angle = glm::mix(down, end, along);
        const float radius = head_ball.w + std::sqrt(along) * (1.9f - down + 0.5f * luck);
        const float hanging = std::max(angle - glm::half_pi<float>(), 0.0f);
        figure.hair.push_back(glm::vec3(head_ball) + radius * glm::vec3(out * std::sin(angle - hanging),
                                                                        std::cos(angle - hanging) - 0.8f * hanging));
    }
}

}  // namespace

Figure make_figure() {
    Figure figure;
    const auto end_part = [&] { figure.part_ends.push_back(static_cast<uint32_t>(figure.indices.size())); };
    add_ball(figure, body_ball, 20);
    end_part();
    add_ball(figure, head_ball, 20);
    end_part();
    for (const float side : {-1.0f, 1.0f}) add_ball(figure, {3.4f * side, -7.6f, 39.5f, 2.5f}, 8);
    end_part();
    constexpr int strands = 6000;
    for (int i = 0; i < strands; ++i) {
        const auto seed = static_cast<float>(i);
        add_strand(figure, std::acos(1 - 0.9f * (seed + 0.5f) / strands), 2.399963f * seed,
                   glm::fract(0.7548777f * seed));
    }
    return figure;
}

}  // namespace engine
