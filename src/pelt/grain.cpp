#include "pelt/grain.h"

#include <algorithm>
#include <bit>
#include <glm/gtc/type_precision.hpp>

namespace keratin {

Grain::Grain(glm::uvec2 size, std::uint32_t pictures, bool tiles)
    : size_(size), pictures_(pictures), tiles_(tiles), texels_(all_conditions.size() * pictures * size.x * size.y) {}

std::size_t Grain::first_of(std::uint32_t picture, Condition condition) const {
    return (static_cast<std::size_t>(condition) * pictures_ + picture) * size_.x * size_.y;
}

void Grain::draw(std::uint32_t picture, Condition condition, const HairMark& mark) {
    const glm::ivec2 size(size_);
    const glm::vec2 centre = mark.place * glm::vec2(size) - 0.5f;
    const float radius = mark.radius * static_cast<float>(size.x);
    // A hair thinner than a texel keeps a texel's width and loses opacity.
    const float reach = std::max(radius, 0.5f) + 0.5f;
    const float most = std::min(2 * radius, 1.0f);
    const glm::ivec2 low = glm::ceil(centre - reach);
    const glm::ivec2 high = glm::floor(centre + reach);
    for (int y = low.y; y <= high.y; ++y) {
        if (!tiles_ && (y < 0 || y >= size.y)) continue;
        for (int x = low.x; x <= high.x; ++x) {
            const float opacity = most * std::clamp(reach - glm::distance(glm::vec2(x, y), centre), 0.0f, 1.0f);
            const int wrapped = (y & (size.y - 1)) * size.x + (x & (size.x - 1));
            Texel& texel = texels_[first_of(picture, condition) + static_cast<std::size_t>(wrapped)];
            if (opacity >= texel.opacity) texel = {opacity, mark.lean, mark.shade};
        }
    }
}

float Grain::opacity(std::uint32_t picture, Condition condition, glm::uvec2 texel) const {
    return texels_[first_of(picture, condition) + std::size_t{texel.y} * size_.x + texel.x].opacity;
}

glm::vec3 Grain::mean_opacity(std::uint32_t picture) const {
    const std::size_t count = std::size_t{size_.x} * size_.y;
    glm::dvec3 sum(0.0);
    for (const Condition condition : all_conditions) {
        for (const Texel& texel : std::span(texels_).subspan(first_of(picture, condition), count))
            sum[static_cast<int>(condition)] += texel.opacity;
    }
    return sum / static_cast<double>(count);
}

std::uint32_t Grain::mip_levels() const {
    return std::bit_width(std::min(size_.x, size_.y));
}

std::vector<glm::vec4> Grain::layers() const {
    const std::size_t count = std::size_t{size_.x} * size_.y;
    std::vector<glm::vec4> layers(count * 2 * pictures_);
    for (std::uint32_t picture = 0; picture < pictures_; ++picture) {
        for (const Condition condition : all_conditions) {
            const std::span texels = std::span(texels_).subspan(first_of(picture, condition), count);
            // Lean is centred and shade scaled, so that the grain leaves the coat's mean colour as it is.
            glm::dvec4 sum(1e-9, 0, 0, 1e-9);
            for (const Texel& texel : texels) sum += texel.opacity * glm::vec4(1, texel.lean, texel.shade);
            const glm::vec4 mean = sum / sum.x;
            for (std::size_t i = 0; i < count; ++i) {
                const float opacity = texels[i].opacity;
                const float shade = 0.5f * opacity * texels[i].shade / mean.w;
                const glm::vec2 lean = 0.5f + 0.5f * opacity * (texels[i].lean - glm::vec2(mean.y, mean.z));
                glm::vec4& soiled = layers[(pictures_ + picture) * count + i];
                if (condition == Condition::clean) layers[picture * count + i] = {opacity, shade, lean};
                if (condition == Condition::wet) soiled = {opacity, shade, 0, 0};
                if (condition == Condition::dirty) soiled += glm::vec4(0, 0, opacity, shade);
            }
        }
    }
    return layers;
}

std::vector<std::uint8_t> Grain::encode() const {
    std::vector<std::uint8_t> bytes;
    std::vector<glm::vec4> level = layers();
    for (std::size_t width = size_.x, left = mip_levels(); left > 0; width /= 2, --left) {
        for (const glm::vec4& texel : level) {
            const glm::u8vec4 rounded = 255.0f * glm::clamp(texel, 0.0f, 1.0f) + 0.5f;
            for (int channel = 0; channel < 4; ++channel) bytes.push_back(rounded[channel]);
        }
        if (left == 1) break;
        // Each layer has an even number of rows, so all halve as one tall picture.
        for (std::size_t i = 0; i < level.size() / 4; ++i) {
            const std::size_t from = 2 * (i / (width / 2) * width + i % (width / 2));
            level[i] = 0.25f * (level[from] + level[from + 1] + level[from + width] + level[from + width + 1]);
        }
        level.resize(level.size() / 4);
    }
    return bytes;
}

}  // namespace keratin
