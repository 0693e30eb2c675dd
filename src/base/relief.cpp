// Normal maps from height maps.
#include <algorithm>
#include <glm/gtc/type_precision.hpp>

#include "base/ranges.h"
#include "base/texels.h"

namespace keratin {

Result<Texture> normals_from_heights(const Texture& heights, float depth) {
    KERATIN_TRY(check_texture(heights));
    if (heights.rgba.empty()) return fail("the height map has no pixels");
    KERATIN_TRY(check_range("depth", depth));
    const glm::uvec2 size(heights.width, heights.height);
    Texture normals{size.x, size.y, std::vector<std::uint8_t>(heights.rgba.size(), 255), false};
    const auto height = [&](std::uint32_t x, std::uint32_t y) {
        return static_cast<float>(heights.rgba[4 * (std::size_t{y} * size.x + x)]) / 255;
    };
    for (std::size_t i = 0; i < heights.rgba.size() / 4; ++i) {
        const glm::uvec2 at(i % size.x, i / size.x);
        const glm::uvec2 low = glm::max(at, 1u) - 1u;
        const glm::uvec2 high = glm::min(at + 1u, size - 1u);
        // Green is up, and rows go down.
        const glm::vec2 fall(height(low.x, at.y) - height(high.x, at.y), height(at.x, high.y) - height(at.x, low.y));
        const glm::vec3 normal =
            glm::normalize(glm::vec3(depth * fall * glm::vec2(size) / glm::vec2(glm::max(high - low, 1u)), 1));
        const glm::u8vec3 bytes = 127.5f * normal + 128.0f;
        std::copy_n(&bytes.x, 3, &normals.rgba[4 * i]);
    }
    return normals;
}

}  // namespace keratin
