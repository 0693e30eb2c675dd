// Triangles from distance fields and from parametric sheets.
#pragma once

#include <keratin/skinning.h>

#include <functional>
#include <vector>

#include "sculpt.h"

namespace keratin::samples {

using Triangle = std::array<std::uint32_t, 3>;

struct Surface {
    std::vector<vec3> positions;
    std::vector<vec3> normals;
    std::vector<vec2> uvs;               ///< Or none.
    std::vector<Influences> influences;  ///< None until it is bound.
    std::vector<Triangle> triangles;     ///< Counter-clockwise from outside.
};

/// The closed surface of a field within a box, in triangles about `cell` across.
Surface trace_surface(Field field, vec3 low, vec3 high, float cell);

/// Splits edges wherever they would shade unlike the field, down to the length that `finest` gives for each place,
/// and takes the normals from the field.
void refine(Surface& surface, Field field, float (*finest)(vec3));

/// A grid of vertices over UVs from 0 to 1. From the front, u runs to the right and v down.
Surface make_sheet(std::uint32_t columns, std::uint32_t rows, const std::function<vec3(vec2)>& place);

/// A ball, with v from pole to pole.
Surface make_ball(vec3 centre, float radius, std::uint32_t rows);

/// A tube along a spline, whose w is its radius. V runs along it.
Surface make_tube(const std::vector<glm::vec4>& path, std::uint32_t sides, std::uint32_t rings);
/// A ball whose top looks along `gaze`, or as much of it as lies within `extent` radians of that.
Surface make_eye(vec3 centre, float radius, vec3 gaze, float extent, std::uint32_t rows);
/// With its mirror image.
Surface paired(Surface left);

/// Moves every point by a smooth map, which may mirror.
Surface warped(Surface surface, const std::function<vec3(vec3)>& map);

/// Gives each vertex the bones that move it.
Surface bound(Surface surface, const std::function<Influences(vec3)>& influences_at);

void append(Surface& surface, const Surface& more);

}  // namespace keratin::samples
