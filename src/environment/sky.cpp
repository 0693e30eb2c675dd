#include "environment/sky.h"

#include <algorithm>
#include <bit>
#include <glm/gtc/packing.hpp>

#include "base/errors.h"
#include "base/panorama.h"
#include "groom/occlusion.h"

namespace keratin {
namespace {

constexpr std::uint32_t most_sky_rows = 1024;
/// Levels of this many rows or fewer are blurred on the sphere, since a box that large would show.
constexpr std::uint32_t blurred_rows = 32;
constexpr std::uint32_t fewest_rows = 4;
constexpr float largest_half = 65504;

LinearImage blank(std::uint32_t rows) {
    return {2 * rows, rows, std::vector(std::size_t{2} * rows * rows, glm::vec4(0.0f))};
}

/// Calls `visit` with each of `from` cells that overlaps one of `to` cells on the same line, and its ends from 0 to 1.
template <typename Visit>
void for_each_overlap(std::size_t cell, std::size_t to, std::size_t from, Visit visit) {
    const auto edge = [](std::size_t index, std::size_t count) {
        return static_cast<double>(index) / static_cast<double>(count);
    };
    for (std::size_t i = cell * from / to; i * to < (cell + 1) * from; ++i) {
        visit(i, std::max(edge(i, from), edge(cell, to)), std::min(edge(i + 1, from), edge(cell + 1, to)));
    }
}

/// Means by solid angle, so that no light is gained or lost.
LinearImage resample(const LinearImage& source, std::uint32_t rows) {
    LinearImage result = blank(rows);
    for (std::size_t i = 0; i < result.pixels.size(); ++i) {
        glm::dvec4 sum(0.0);
        for_each_overlap(i / result.width, rows, source.height, [&](std::size_t y, double top, double bottom) {
            const double height = std::cos(glm::pi<double>() * top) - std::cos(glm::pi<double>() * bottom);
            for_each_overlap(i % result.width, result.width, source.width,
                             [&](std::size_t x, double left, double right) {
                                 sum += height * (right - left) *
                                        glm::dvec4(glm::max(glm::vec3(source.pixels[y * source.width + x]), 0.0f), 1);
                             });
        });
        result.pixels[i] = sum / sum.w;
    }
    return result;
}

std::vector<glm::vec4> pixel_directions(const LinearImage& image) {
    std::vector<glm::vec4> directions(image.pixels.size());
    for (std::size_t i = 0; i < directions.size(); ++i) directions[i] = panorama_pixel(image, i);
    return directions;
}

/// By a von Mises-Fisher lobe. With the sampler's own filter, its deviation comes to one texel.
LinearImage blur(const LinearImage& source, std::uint32_t rows) {
    LinearImage result = blank(rows);
    const std::vector<glm::vec4> directions = pixel_directions(source);
    const float sharpness = 1.2f * std::pow(static_cast<float>(rows) / glm::pi<float>(), 2.0f);
    for (std::size_t i = 0; i < result.pixels.size(); ++i) {
        const glm::vec3 centre = panorama_pixel(result, i);
        glm::vec4 sum(0.0f);
        for (std::size_t j = 0; j < directions.size(); ++j) {
            const float exponent = sharpness * (glm::dot(centre, glm::vec3(directions[j])) - 1);
            if (exponent > -16) sum += source.pixels[j] * (std::exp(exponent) * directions[j].w);
        }
        result.pixels[i] = sum / sum.w;
    }
    return result;
}

/// Ramamoorthi and Hanrahan 2001.
std::array<glm::vec4, 9> matte_harmonics(const LinearImage& image) {
    std::array<glm::vec4, 9> sums{};
    for (std::size_t i = 0; i < image.pixels.size(); ++i) {
        const glm::vec4 pixel = panorama_pixel(image, i);
        const Lobe factors = harmonics(pixel);
        for (std::size_t k = 0; k < sums.size(); ++k) {
            const float band = k == 0 ? 1.0f : k < 4 ? 2.0f / 3 : 0.25f;
            sums[k] += image.pixels[i] * (factors[k] * harmonic_norms[k] * band * pixel.w / (4 * glm::pi<float>()));
        }
    }
    return sums;
}

}  // namespace

Result<Sky> Sky::create(Context& context, const LinearImage& panorama) {
    KERATIN_TRY(check_panorama(panorama));
    const std::uint32_t rows = std::clamp(std::bit_floor(panorama.height), blurred_rows, most_sky_rows);
    ImageDescription description{.width = 2 * rows, .height = rows, .mip_levels = 0};
    std::vector<std::uint64_t> halves;
    const auto append = [&](const LinearImage& level) {
        for (const glm::vec4& pixel : level.pixels) halves.push_back(glm::packHalf4x16(glm::min(pixel, largest_half)));
        ++description.mip_levels;
    };
    LinearImage level = resample(panorama, rows);
    for (; level.height > blurred_rows; level = resample(level, level.height / 2)) append(level);
    for (std::uint32_t few = blurred_rows; few >= fewest_rows; few /= 2) append(blur(level, few));

    Sky sky{.harmonics = matte_harmonics(level)};
    KERATIN_TRY(assign(
        sky.levels, context.create_image(description, VK_IMAGE_USAGE_SAMPLED_BIT, std::as_bytes(std::span(halves)))));
    return sky;
}

}  // namespace keratin
