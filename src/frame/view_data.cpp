#include "frame/view_data.h"

#include "base/ranges.h"

namespace keratin {

Result<glsl::ViewData> make_view_data(const glm::mat4& clip_from_view, const glm::mat4& view_from_scene,
                                      glm::uvec2 size) {
    KERATIN_TRY(check_finite("clip_from_view", clip_from_view));
    KERATIN_TRY(check_finite("view_from_world", view_from_scene));
    if (!(std::abs(glm::determinant(glm::dmat4(view_from_scene))) > 0)) return fail("view_from_world has no inverse");

    // At distance d in front of the camera, device depth is (a d + b) / (c d + e).
    const float a = -clip_from_view[2][2];
    const float b = clip_from_view[3][2];
    const float c = -clip_from_view[2][3];
    const float e = clip_from_view[3][3];
    const float slope = a * e - b * c;
    if (c < 0) return fail("clip_from_view looks down +Z, but view space must look down -Z");
    if (slope == 0 || clip_from_view[1][1] == 0) return fail("clip_from_view is not a projection");
    const bool reversed = slope < 0;
    const float near_distance = reversed ? (e - b) / (a - c) : -b / a;
    if (!std::isfinite(near_distance) || c * near_distance + e <= 0) {
        return fail("clip_from_view has no near plane in front of the camera");
    }

    const glm::mat4 clip_from_scene = clip_from_view * view_from_scene;
    const glm::mat4 clip_rows = glm::transpose(clip_from_scene);
    const glm::vec2 half = 0.5f * glm::vec2(size);
    const glm::mat4 raster_rows(half.x * (clip_rows[0] + clip_rows[3]), half.y * (clip_rows[1] + clip_rows[3]),
                                -glm::transpose(view_from_scene)[2] - glm::vec4(0, 0, 0, near_distance), clip_rows[3]);
    return glsl::ViewData{
        .clip_from_scene = clip_from_scene,
        .raster_from_scene = glm::transpose(raster_rows),
        .eye = glm::inverse(view_from_scene)[c == 0 ? 2 : 3],
        .projection = {a, b + a * near_distance, c, e + c * near_distance},
        .size = size,
        .focal_length = half.y * std::abs(clip_from_view[1][1]),
        .far_depth = reversed ? 0.0f : 1.0f,
        .axis = c == 0 ? half : half * (1.0f - glm::vec2(clip_from_view[2]) / c),
        .focal_lengths = half * glm::vec2(glm::length(glm::vec2(clip_from_view[0][0], clip_from_view[1][0])),
                                          glm::length(glm::vec2(clip_from_view[0][1], clip_from_view[1][1])))};
}

}  // namespace keratin
