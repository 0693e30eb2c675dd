#include "model_io/mesh_repair.h"

#include <algorithm>

#include "bake/numbering.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

constexpr std::uint32_t none = ~0u;

using Corners = std::array<std::uint32_t, 3>;

Corners triangle_at(const Mesh& mesh, std::size_t first) {
    return {mesh.indices[first], mesh.indices[first + 1], mesh.indices[first + 2]};
}

float corner_angle(const glm::mat3& points, int corner) {
    const glm::vec3 a = points[(corner + 1) % 3] - points[corner];
    const glm::vec3 b = points[(corner + 2) % 3] - points[corner];
    return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
}

glm::mat3 points_of(const Mesh& mesh, const Corners& corners) {
    return {mesh.vertices[corners[0]].position, mesh.vertices[corners[1]].position, mesh.vertices[corners[2]].position};
}

/// Sums of face normals around each point where normals are missing. They are weighted by angle, so they do not
/// depend on how polygons were cut up (Thurmer and Wuthrich 1998).
class NormalSums {
public:
    explicit NormalSums(const Mesh& mesh) : point_of_(mesh.vertices.size(), none) {
        // Vertices on different bones may be in different spaces, where equal positions mean nothing.
        struct Point {
            glm::vec3 position;
            std::uint32_t bone;
        };
        Numbering<Point> points;
        for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
            if (mesh.vertices[i].normal != missing_normal) continue;
            const std::uint32_t bone = mesh.influences.empty() ? 0 : mesh.influences[i].bones[0];
            point_of_[i] = points({mesh.vertices[i].position + 0.0f, bone});  // Adding 0 turns -0 into 0.
        }
        sums_.resize(points.size(), glm::vec3(0));
    }

    bool empty() const { return sums_.empty(); }
    bool covers(std::size_t vertex) const { return point_of_[vertex] != none; }
    glm::vec3 normal(std::size_t vertex) const { return normalize_or(sums_[point_of_[vertex]], {0, 1, 0}); }

    void add(const Corners& corners, const glm::mat3& points, float weight) {
        const glm::vec3 face = normalize_or(glm::cross(points[1] - points[0], points[2] - points[0]), glm::vec3(0));
        for (int i = 0; const std::uint32_t vertex : corners) {
            if (covers(vertex)) sums_[point_of_[vertex]] += face * (weight * corner_angle(points, i));
            ++i;
        }
    }

private:
    std::vector<std::uint32_t> point_of_;
    std::vector<glm::vec3> sums_;
};

void generate_shape_normals(const Mesh& mesh, NormalSums sums, BlendShape& shape) {
    std::vector<ShapeOffset> all(mesh.vertices.size());
    for (const ShapeOffset& offset : shape.offsets) all[offset.vertex] = offset;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const Corners corners = triangle_at(mesh, i);
        const glm::mat3 moves(all[corners[0]].position, all[corners[1]].position, all[corners[2]].position);
        if (moves == glm::mat3(0.0f)) continue;
        sums.add(corners, points_of(mesh, corners), -1);
        sums.add(corners, points_of(mesh, corners) + moves, 1);
    }
    shape.offsets.clear();
    for (std::uint32_t i = 0; i < all.size(); ++i) {
        const glm::vec3 normal = sums.covers(i) ? sums.normal(i) - mesh.vertices[i].normal : all[i].normal;
        if (all[i].position == glm::vec3(0) && normal == glm::vec3(0)) continue;
        shape.offsets.push_back({i, all[i].position, normal});
    }
}

/// Which way a triangle's texture runs.
struct TextureFrame {
    glm::vec3 along_u{0.0f};
    float side = 0;  ///< The tangent's w, or 0 where the texture has no area.
};

TextureFrame texture_frame(const Mesh& mesh, const Corners& corners) {
    const Vertex& a = mesh.vertices[corners[0]];
    const Vertex& b = mesh.vertices[corners[1]];
    const Vertex& c = mesh.vertices[corners[2]];
    const float area = (b.u - a.u) * (c.v - a.v) - (c.u - a.u) * (b.v - a.v);
    if (!std::isnormal(area)) return {};
    const glm::vec3 first = b.position - a.position;
    const glm::vec3 second = c.position - a.position;
    const glm::vec3 along_u = (first * (c.v - a.v) - second * (b.v - a.v)) / area;
    const glm::vec3 upward = (first * (c.u - a.u) - second * (b.u - a.u)) / area;
    const float side = glm::dot(glm::cross(a.normal + b.normal + c.normal, along_u), upward) < 0 ? -1.0f : 1.0f;
    return {normalize_or(along_u, glm::vec3(0)), side};
}

std::uint32_t copy_vertex(Mesh& mesh, std::uint32_t vertex) {
    mesh.vertices.push_back(mesh.vertices[vertex]);
    if (!mesh.influences.empty()) mesh.influences.push_back(mesh.influences[vertex]);
    return static_cast<std::uint32_t>(mesh.vertices.size() - 1);
}

void copy_offsets(Mesh& mesh, std::span<const std::uint32_t> twins) {
    for (BlendShape& shape : mesh.shapes) {
        for (std::size_t i = 0, count = shape.offsets.size(); i < count; ++i) {
            const ShapeOffset offset = shape.offsets[i];
            if (twins[offset.vertex] == none) continue;
            shape.offsets.push_back({twins[offset.vertex], offset.position, offset.normal});
        }
    }
}

glm::vec4 unit_tangent(const glm::vec3& normal, const glm::vec4& sum) {
    const auto across_normal = [&](const glm::vec3& vector) { return glm::cross(glm::cross(normal, vector), normal); };
    const glm::vec3 any = across_normal(std::abs(normal.x) < 0.9f ? glm::vec3(1, 0, 0) : glm::vec3(0, 0, 1));
    const glm::vec3 tangent = across_normal(sum);
    return {glm::normalize(glm::length(tangent) > 1e-4f ? tangent : any), sum.w < 0 ? -1 : 1};
}

}  // namespace

void generate_normals(Mesh& mesh) {
    NormalSums sums(mesh);
    if (sums.empty()) return;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        sums.add(triangle_at(mesh, i), points_of(mesh, triangle_at(mesh, i)), 1);
    }
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        if (sums.covers(i)) mesh.vertices[i].normal = sums.normal(i);
    }
    for (BlendShape& shape : mesh.shapes) generate_shape_normals(mesh, sums, shape);
}

void weld(Mesh& mesh) {
    struct Identity {
        Vertex vertex;
        Influences influences;
        std::uint32_t shapes;
    };
    const std::vector<std::uint32_t> shapes = number_by_shapes(mesh);
    Numbering<Identity> numbering;
    Mesh welded;
    std::vector<std::uint32_t> numbers(mesh.vertices.size(), none);
    std::vector<bool> kept(mesh.vertices.size());
    for (std::uint32_t& index : mesh.indices) {
        if (numbers[index] == none) {
            const Influences influences = mesh.influences.empty() ? Influences{} : mesh.influences[index];
            numbers[index] = numbering({mesh.vertices[index], influences, shapes[index]});
        }
        if (numbers[index] == welded.vertices.size()) {
            kept[index] = true;
            welded.vertices.push_back(mesh.vertices[index]);
            if (!mesh.influences.empty()) welded.influences.push_back(mesh.influences[index]);
        }
        index = numbers[index];
    }
    mesh.vertices = std::move(welded.vertices);
    mesh.influences = std::move(welded.influences);
    for (BlendShape& shape : mesh.shapes) {
        std::erase_if(shape.offsets, [&](const ShapeOffset& offset) { return !kept[offset.vertex]; });
        for (ShapeOffset& offset : shape.offsets) offset.vertex = numbers[offset.vertex];
    }
}

void generate_tangents(Mesh& mesh) {
    std::vector<std::uint32_t> twins(mesh.vertices.size(), none);
    std::vector<glm::vec4> sums(2 * mesh.vertices.size(), glm::vec4(0));  // Each vertex may gain a twin.
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const Corners corners = triangle_at(mesh, first);
        const TextureFrame frame = texture_frame(mesh, corners);
        for (int corner = 0; corner < 3 && frame.side != 0; ++corner) {
            std::uint32_t& index = mesh.indices[first + static_cast<std::size_t>(corner)];
            if (mesh.vertices[index].tangent != missing_tangent) continue;
            if (sums[index].w == -frame.side) {
                if (twins[index] == none) twins[index] = copy_vertex(mesh, index);
                index = twins[index];
            }
            const float angle = corner_angle(points_of(mesh, corners), corner);
            sums[index] = {glm::vec3(sums[index]) + frame.along_u * angle, frame.side};
        }
    }
    copy_offsets(mesh, twins);
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        Vertex& vertex = mesh.vertices[i];
        if (vertex.tangent == missing_tangent) vertex.tangent = unit_tangent(vertex.normal, sums[i]);
    }
}

}  // namespace keratin
