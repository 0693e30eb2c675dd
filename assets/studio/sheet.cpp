// Parametric surfaces, and what can be done to any surface.
#include "surface.h"

namespace keratin::samples {

Surface make_sheet(std::uint32_t columns, std::uint32_t rows, const std::function<vec3(vec2)>& place) {
    constexpr float step = 0.002f;
    Surface surface;
    for (std::uint32_t row = 0; row < rows; ++row) {
        for (std::uint32_t column = 0; column < columns; ++column) {
            const vec2 uv{share(column, columns), share(row, rows)};
            // A row at the edge may be one point, which has no normal.
            const vec2 inner{uv.x, std::clamp(uv.y, step, 1.0f - step)};
            const vec3 right = place(inner + vec2(step, 0.0f)) - place(inner - vec2(step, 0.0f));
            const vec3 down = place(inner + vec2(0.0f, step)) - place(inner - vec2(0.0f, step));
            surface.positions.push_back(place(uv));
            surface.normals.push_back(normalize(cross(down, right)));
            surface.uvs.push_back(uv);
            if (row == 0 || column == 0) continue;
            const std::uint32_t here = row * columns + column;
            surface.triangles.push_back({here - columns - 1, here - 1, here});
            surface.triangles.push_back({here - columns - 1, here, here - columns});
        }
    }
    return surface;
}

Surface make_ball(vec3 centre, float radius, std::uint32_t rows) {
    return make_sheet(2 * rows - 1, rows, [&](vec2 uv) {
        const float around = glm::two_pi<float>() * uv.x;
        const float down = glm::pi<float>() * uv.y;
        return centre +
               radius * vec3(std::sin(around) * std::sin(down), std::cos(down), std::cos(around) * std::sin(down));
    });
}

Surface warped(Surface surface, const std::function<vec3(vec3)>& map) {
    constexpr float step = 0.05f;
    bool mirrors = false;
    for (std::size_t i = 0; i < surface.positions.size(); ++i) {
        const vec3 moved = map(surface.positions[i]);
        glm::mat3 jacobian(step);
        for (int axis = 0; axis < 3; ++axis)
            jacobian[axis] = (map(surface.positions[i] + jacobian[axis]) - moved) / step;
        surface.positions[i] = moved;
        surface.normals[i] = normalize(surface.normals[i] * inverse(jacobian));
        mirrors = determinant(jacobian) < 0.0f;
    }
    if (mirrors) {
        for (Triangle& triangle : surface.triangles) std::swap(triangle[1], triangle[2]);
    }
    return surface;
}

Surface make_tube(const std::vector<glm::vec4>& path, std::uint32_t sides, std::uint32_t rings) {
    const auto last = static_cast<float>(path.size() - 1);
    // Across the plane that it curves in, which it never runs along.
    const vec3 aside = cross(vec3(path[1] - path[0]), vec3(path.back() - path[1]));
    return make_sheet(sides + 1, rings, [&](vec2 uv) {
        const glm::vec4 here = spline(path, uv.y * last);
        const vec3 along = normalize(vec3(spline(path, uv.y * last + 0.01f) - here));
        const vec3 out = normalize(cross(along, aside));
        return vec3(here) + std::max(here.w, 0.01f) * (glm::angleAxis(-glm::two_pi<float>() * uv.x, along) * out);
    });
}

Surface make_eye(vec3 centre, float radius, vec3 gaze, float extent, std::uint32_t rows) {
    const glm::quat turn(vec3(0, 1, 0), normalize(gaze));
    Surface eye = make_sheet(2 * rows + 1, rows, [&](vec2 uv) {
        const float around = glm::two_pi<float>() * uv.x;
        const float down = extent * uv.y;
        return centre + turn *
                            vec3(std::sin(around) * std::sin(down), std::cos(down), std::cos(around) * std::sin(down)) *
                            radius;
    });
    for (std::size_t i = 0; i < eye.normals.size(); ++i) eye.normals[i] = (eye.positions[i] - centre) / radius;
    return eye;
}

Surface paired(Surface left) {
    append(left, warped(left, [](vec3 p) { return vec3(-p.x, p.y, p.z); }));
    return left;
}

Surface bound(Surface surface, const std::function<Influences(vec3)>& influences_at) {
    for (const vec3& position : surface.positions) surface.influences.push_back(influences_at(position));
    return surface;
}

void append(Surface& surface, const Surface& more) {
    const auto first = static_cast<std::uint32_t>(surface.positions.size());
    const auto extend = [](auto& values, const auto& others) {
        values.insert(values.end(), others.begin(), others.end());
    };
    extend(surface.positions, more.positions);
    extend(surface.normals, more.normals);
    extend(surface.uvs, more.uvs);
    extend(surface.influences, more.influences);
    for (const auto& [a, b, c] : more.triangles) surface.triangles.push_back({first + a, first + b, first + c});
}

}  // namespace keratin::samples
