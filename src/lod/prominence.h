// How large things are in a frame's views, from what the CPU knows.
#pragma once

#include <keratin/skinning.h>

#include <limits>

#include "shaders/frame/frame.h"

namespace keratin {

struct Ball {
    void add(const Ball& other);
    /// The matrix must not shear.
    Ball moved_by(const glm::mat4& matrix) const;

    glm::vec3 centre{0.0f};
    float radius = -1.0f;  ///< Negative if it holds nothing.
};

/// Places at rest, in a ball for each bone that they move with.
class BoneBalls {
public:
    BoneBalls() = default;
    /// `bones` has one for each place, or none if they stand still.
    BoneBalls(std::span<const glm::vec3> places, std::span<const std::uint32_t> bones,
              std::span<const glm::mat4> rest_bones);

    /// About all of them, in the character's space.
    Ball posed(std::span<const glm::mat4> bones) const;

private:
    struct Part {
        std::uint32_t bone = 0;
        Ball unposed;
    };
    std::vector<Part> parts_;
    Ball still_;
};

struct Prominence {
    /// At its nearest place in the view where that is largest. It falls with the distance outside that view.
    float pixels_per_metre = std::numeric_limits<float>::infinity();
    bool is_seen = true;
    glm::vec2 pixel{0.0f};  ///< Of its centre there.
};

/// Of a ball in scene space, from which hair may stick out by `reach`. There must be views.
Prominence prominence_of(const Ball& ball, float reach, std::span<const glsl::ViewData> views);

/// What moves fast across the screen needs less detail, down to half.
class Blur {
public:
    /// The factor on detail, which changes by degrees.
    float advance(const Prominence& now, float seconds);

private:
    std::optional<glm::vec2> pixel_;
    float factor_ = 1.0f;
};

}  // namespace keratin
