// Small grooms and meshes whose geometry is known.
#pragma once

#include <keratin/groom.h>

#include <glm/gtc/constants.hpp>
#include <thread>

namespace keratin::test {

inline void add_strand(Groom& groom, const std::vector<glm::vec3>& points, float radius = 1e-4f) {
    groom.points.insert(groom.points.end(), points.begin(), points.end());
    groom.radii.resize(groom.points.size(), radius);
    groom.offsets.push_back(static_cast<std::uint32_t>(groom.points.size()));
}

/// A grid of `quads` by `quads` over the unit square, with `place(u, v)` giving each vertex.
template <typename Place>
Mesh grid_mesh(std::uint32_t quads, const Place& place) {
    Mesh mesh;
    for (std::uint32_t i = 0; i < (quads + 1) * (quads + 1); ++i) {
        const std::uint32_t column = i % (quads + 1);
        const std::uint32_t row = i / (quads + 1);
        const glm::vec2 uv = glm::vec2(column, row) / static_cast<float>(quads);
        mesh.vertices.push_back(place(uv.x, uv.y));
        if (column == quads || row == quads) continue;
        mesh.indices.insert(mesh.indices.end(), {i, i + quads + 1, i + 1, i + 1, i + quads + 1, i + quads + 2});
    }
    return mesh;
}

/// A square about the origin that faces +Y before it is turned.
inline Mesh plane(float width, std::uint32_t quads, const glm::mat3& turn = glm::mat3(1.0f)) {
    return grid_mesh(quads, [&](float u, float v) {
        return Vertex{.position = turn * glm::vec3(u - 0.5f, 0.0f, v - 0.5f) * width, .normal = turn[1]};
    });
}

/// Of radius 1, about the origin, facing outward.
inline Mesh sphere(std::uint32_t quads) {
    return grid_mesh(quads, [](float u, float v) {
        const float polar = glm::pi<float>() * u;
        const float around = glm::two_pi<float>() * v;
        const glm::vec3 normal(std::sin(polar) * std::cos(around), std::cos(polar), std::sin(polar) * std::sin(around));
        return Vertex{.position = normal, .normal = normal};
    });
}

/// Each triangle has vertices of its own, with its own UVs.
inline Mesh split_faces(const Mesh& mesh) {
    Mesh split;
    for (const std::uint32_t index : mesh.indices) {
        split.indices.push_back(static_cast<std::uint32_t>(split.vertices.size()));
        split.vertices.emplace_back(mesh.vertices[index]).u = static_cast<float>(split.indices.back() % 7) / 7;
    }
    return split;
}

inline Model one_part(Mesh mesh, const SurfaceMaterial& material = {}) {
    mesh.parts = {{0, static_cast<std::uint32_t>(mesh.indices.size()), 0}};
    return {.mesh = std::move(mesh), .materials = {material}};
}

/// Runs the tasks on three threads, last task first.
inline void on_three_threads(std::size_t count, const std::function<void(std::size_t)>& task) {
    std::vector<std::jthread> threads;
    for (std::size_t thread = 0; thread < 3; ++thread) {
        threads.emplace_back([&, thread] {
            for (std::size_t i = thread; i < count; i += 3) task(count - 1 - i);
        });
    }
}

}  // namespace keratin::test
