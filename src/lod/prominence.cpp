#include "lod/prominence.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/bounds.h"

namespace keratin {
namespace {

/// At this many pixels a second, the eye cannot follow single strands.
constexpr float blurring_speed = 2000;
constexpr float blur_seconds = 0.25f;

/// From the centre to the side of the view that it is furthest beyond; negative inside.
float distance_outside(const glm::vec3& centre, const glsl::ViewData& view) {
    const glm::mat4 rows = glm::transpose(view.raster_from_scene);
    const glm::vec2 size(view.size);
    float outside = -std::numeric_limits<float>::max();
    for (const glm::vec4& side : {rows[0], rows[1], rows[2], size.x * rows[3] - rows[0], size.y * rows[3] - rows[1]})
        outside = std::max(outside, -glm::dot(side, glm::vec4(centre, 1)) / glm::length(glm::vec3(side)));
    return outside;
}

}  // namespace

void Ball::add(const Ball& other) {
    const float apart = glm::distance(centre, other.centre);
    if (other.radius < 0 || (radius >= 0 && apart + other.radius <= radius)) return;
    if (radius < 0 || apart + radius <= other.radius) {
        *this = other;
        return;
    }
    const float both = 0.5f * (apart + radius + other.radius);
    centre += (other.centre - centre) * ((both - radius) / apart);
    radius = both;
}

Ball Ball::moved_by(const glm::mat4& matrix) const {
    const float scale = std::max({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])});
    return {matrix * glm::vec4(centre, 1), radius < 0 ? radius : radius * scale};
}

BoneBalls::BoneBalls(std::span<const glm::vec3> places, std::span<const std::uint32_t> bones,
                     std::span<const glm::mat4> rest_bones) {
    const auto bone_of = [&](std::size_t i) { return bones.empty() ? 0 : bones[i]; };
    std::map<std::uint32_t, std::pair<Bounds, float>> groups;
    for (std::size_t i = 0; i < places.size(); ++i) groups[bone_of(i)].first.add(places[i]);
    for (std::size_t i = 0; i < places.size(); ++i) {
        auto& [box, radius] = groups[bone_of(i)];
        radius = std::max(radius, glm::distance(places[i], box.center()));
    }
    for (const auto& [bone, group] : groups) {
        const Ball ball{group.first.center(), group.second};
        if (bones.empty() || !std::isnormal(glm::determinant(rest_bones[bone]))) {
            still_.add(ball);
        } else {
            parts_.push_back({bone, ball.moved_by(glm::inverse(rest_bones[bone]))});
        }
    }
}

Ball BoneBalls::posed(std::span<const glm::mat4> bones) const {
    Ball all = still_;
    for (const Part& part : parts_) all.add(part.unposed.moved_by(bones[part.bone]));
    return all;
}

Prominence prominence_of(const Ball& ball, float reach, std::span<const glsl::ViewData> views) {
    Prominence most{.pixels_per_metre = 0, .is_seen = false};
    for (const glsl::ViewData& view : views) {
        const glm::vec4 raster = view.raster_from_scene * glm::vec4(ball.centre, 1);
        const float outside = distance_outside(ball.centre, view) / std::max(ball.radius + reach, 1e-9f) - 1;
        // Beside and behind the camera, w says nothing of size. In an orthographic view it has no slope.
        const float slope = glm::length(glm::vec3(glm::transpose(view.raster_from_scene)[3]));
        const float w = std::max(raster.w, 0.5f * slope * glm::distance(ball.centre, glm::vec3(view.eye)));
        const float nearest = std::max(w - slope * ball.radius, view.projection.w);
        const float pixels = view.focal_length / nearest / (1 + 2 * std::max(outside, 0.0f));
        if (pixels > most.pixels_per_metre) most = {pixels, most.is_seen, glm::vec2(raster) / w};
        most.is_seen |= outside <= 0;
    }
    return most;
}

float Blur::advance(const Prominence& now, float seconds) {
    const std::optional<glm::vec2> last = std::exchange(pixel_, now.pixel);
    if (!last || seconds == 0) return factor_;
    const float speed = glm::distance(*last, now.pixel) / seconds;
    const float wanted = speed < blurring_speed ? 1 - 0.5f * std::pow(speed / blurring_speed, 2.0f) : 0.5f;
    return factor_ = std::lerp(wanted, factor_, std::exp(-seconds / blur_seconds));
}

}  // namespace keratin
