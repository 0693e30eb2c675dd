#include "pelt/net.h"

#include <algorithm>
#include <map>

#include "base/integers.h"

namespace keratin {
namespace {

constexpr std::size_t no_grid = SIZE_MAX;

/// Names a knot alike from every triangle that has it: welded vertices with their whole-number weights.
using KnotName = std::array<std::pair<std::uint32_t, std::uint32_t>, 3>;

KnotName name_knot(const Hide& hide, std::uint32_t triangle, const glm::uvec3& weights) {
    KnotName name{};
    for (std::size_t i = 0; i < 3; ++i) {
        const std::uint32_t weight = weights[static_cast<int>(i)];
        if (weight > 0) name[i] = {hide.welded(hide.indices()[3 * std::size_t{triangle} + i]), weight};
    }
    std::ranges::sort(name);
    return name;
}

}  // namespace

Net::Net(const Hide& hide, std::span<const std::uint32_t> triangles, std::size_t wanted)
    : cuts_(static_cast<std::uint32_t>(std::max(
          std::lround(std::sqrt(static_cast<double>(wanted) / (static_cast<double>(triangles.size()) + 1e-3))), 1L))),
      first_(hide.indices().size() / 3, no_grid) {
    std::map<KnotName, std::uint32_t> named;
    for (const std::uint32_t triangle : triangles) {
        first_[triangle] = grids_.size();
        for (std::uint32_t i = 0; i < (cuts_ + 1) * (cuts_ + 1); ++i) {
            const glm::uvec2 step(i % (cuts_ + 1), i / (cuts_ + 1));
            grids_.push_back(0);
            if (step.x + step.y > cuts_) continue;
            const auto [entry, is_new] =
                named.try_emplace(name_knot(hide, triangle, {cuts_ - step.x - step.y, step}), count_of(knots));
            grids_.back() = entry->second;
            const RootBinding place{triangle, glm::vec2(step) / static_cast<float>(cuts_)};
            if (is_new) knots.push_back({place, hide.position(place), hide.tangent_space(place)[2]});
        }
        for (std::uint32_t y = 0; y < cuts_; ++y) {
            for (std::uint32_t x = 0; x + y < cuts_; ++x) {
                add_triangle(hide, triangle, {{{x, y}, {x + 1, y}, {x, y + 1}}});
                if (x + y + 1 < cuts_) add_triangle(hide, triangle, {{{x + 1, y}, {x + 1, y + 1}, {x, y + 1}}});
            }
        }
    }
}

void Net::add_triangle(const Hide& hide, std::uint32_t of, std::array<glm::uvec2, 3> corners) {
    const auto knot = [&](std::size_t i) -> Knot& { return knots[knot_at(of, corners[i])]; };
    const glm::vec3 face = glm::cross(knot(1).position - knot(0).position, knot(2).position - knot(0).position);
    if (glm::dot(face, knot(0).normal + knot(1).normal + knot(2).normal) < 0) std::swap(corners[1], corners[2]);
    NetTriangle& added = triangles.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) {
        added.knots[static_cast<int>(i)] = knot_at(of, corners[i]);
        added.uvs[i] = hide.uv({of, glm::vec2(corners[i]) / static_cast<float>(cuts_)});
        knot(i).area += hide.area(of) / static_cast<float>(3 * cuts_ * cuts_);
        for (const std::size_t step : {1u, 2u}) {
            const std::uint32_t other = knot_at(of, corners[(i + step) % 3]);
            if (std::ranges::count(knot(i).ring, other) == 0) knot(i).ring.push_back(other);
        }
    }
}

std::uint32_t Net::knot_at(std::uint32_t triangle, glm::uvec2 step) const {
    return grids_[first_[triangle] + std::size_t{step.y} * (cuts_ + 1) + step.x];
}

std::pair<glm::uvec3, glm::vec3> Net::around(const RootBinding& place) const {
    if (first_[place.triangle] == no_grid) return {glm::uvec3(0), glm::vec3(0.0f)};
    const glm::vec2 inside = glm::max(place.barycentric, 0.0f);
    const glm::vec2 at = inside * (0.9999f * static_cast<float>(cuts_) / std::max(inside.x + inside.y, 1.0f));
    const glm::uvec2 cell(at);
    const glm::vec2 part = glm::fract(at);
    const bool is_upper = part.x + part.y > 1;
    const auto knot = [&](std::uint32_t x, std::uint32_t y) {
        return knot_at(place.triangle, cell + glm::uvec2(x, y));
    };
    return {{is_upper ? knot(1, 1) : knot(0, 0), knot(1, 0), knot(0, 1)},
            {std::abs(1 - part.x - part.y), is_upper ? 1.0f - glm::vec2(part.y, part.x) : part}};
}

}  // namespace keratin
