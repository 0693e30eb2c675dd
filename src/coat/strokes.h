// Where strokes put hair, and which way.
#pragma once

#include <keratin/fur.h>

namespace keratin {

Result<> check_strokes(std::span<const FurStroke> strokes);

/// False only if no stroke touches the triangle.
bool may_reach(std::span<const FurStroke> strokes, const std::array<glm::vec3, 3>& corners);

struct StrokeTouch {
    float density = 0.0f;  ///< 0 to 1.
    glm::vec3 direction{0.0f};
    bool aimed = false;
};

/// That of the stroke in which the point lies deepest.
StrokeTouch touch_at(std::span<const FurStroke> strokes, const glm::vec3& point);

}  // namespace keratin
