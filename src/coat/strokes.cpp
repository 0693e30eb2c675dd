#include "coat/strokes.h"

#include <algorithm>

#include "base/ranges.h"

namespace keratin {
namespace {

Result<> check_mark(const FurMark& mark) {
    KERATIN_TRY(check_range("position", mark.position));
    KERATIN_TRY(check_range("radius", mark.radius, 1e-9f));
    return check_range("the length of direction", glm::length(mark.direction), 1e-9f);
}

/// Calls `visit(stroke, mark)` with the nearest place on each piece of each stroke.
template <typename Visit>
void visit_nearest_marks(std::span<const FurStroke> strokes, const glm::vec3& point, const Visit& visit) {
    for (const FurStroke& stroke : strokes) {
        for (std::size_t i = 0; i < stroke.marks.size(); ++i) {
            const FurMark& from = stroke.marks[i];
            const FurMark& to = stroke.marks[std::min(i + 1, stroke.marks.size() - 1)];
            const glm::vec3 path = to.position - from.position;
            const float along =
                std::clamp(glm::dot(point - from.position, path) / std::max(glm::dot(path, path), 1e-30f), 0.0f, 1.0f);
            visit(stroke, FurMark{from.position + along * path, glm::mix(from.radius, to.radius, along),
                                  glm::mix(from.direction, to.direction, along)});
        }
    }
}

}  // namespace

Result<> check_strokes(std::span<const FurStroke> strokes) {
    return check_list("strokes", strokes, strokes.size(), [](const FurStroke& stroke) -> Result<> {
        if (stroke.marks.empty()) return fail("has no marks");
        return check_list("marks", std::span(stroke.marks), stroke.marks.size(), check_mark);
    });
}

bool may_reach(std::span<const FurStroke> strokes, const std::array<glm::vec3, 3>& corners) {
    const glm::vec3 centre = (corners[0] + corners[1] + corners[2]) / 3.0f;
    float size = 0;
    for (const glm::vec3& corner : corners) size = std::max(size, glm::distance(corner, centre));
    bool reaches = false;
    visit_nearest_marks(strokes, centre, [&](const FurStroke& stroke, const FurMark& mark) {
        const float widest = std::ranges::max(stroke.marks, {}, &FurMark::radius).radius;
        reaches = reaches || glm::distance(mark.position, centre) < size + widest;
    });
    return reaches;
}

StrokeTouch touch_at(std::span<const FurStroke> strokes, const glm::vec3& point) {
    StrokeTouch touch;
    float least = 1;
    visit_nearest_marks(strokes, point, [&](const FurStroke& stroke, const FurMark& mark) {
        const float outward = glm::distance(mark.position, point) / mark.radius;
        if (outward < least) touch = {1 - glm::smoothstep(0.5f, 1.0f, outward), mark.direction, stroke.aimed};
        least = std::min(least, outward);
    });
    return touch;
}

}  // namespace keratin
