#include "bake/cage.h"

#include <algorithm>
#include <map>

#include "bake/numbering.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

/// Two triangles make a quad only if the cosine between their normals is above the first, and those of its corners
/// are within the second.
constexpr float least_flatness = 0.5f;
constexpr float most_skew = 0.9f;

using Polygon = std::vector<std::uint32_t>;
using DirectedEdge = std::pair<std::uint32_t, std::uint32_t>;

/// Fills `points`, and returns each vertex's.
std::vector<std::uint32_t> gather_points(const Mesh& mesh, Mesh& points) {
    struct Identity {
        glm::vec3 position;
        Influences influences;
        std::uint32_t shapes;
    };
    Mesh moves{.vertices = mesh.vertices, .shapes = mesh.shapes};
    for (BlendShape& shape : moves.shapes) {
        std::erase_if(shape.offsets, [](const ShapeOffset& offset) { return offset.position == glm::vec3(0); });
        for (ShapeOffset& offset : shape.offsets) offset = {offset.vertex, offset.position + 0.0f};
    }
    const std::vector<std::uint32_t> shapes = number_by_shapes(moves);
    Numbering<Identity> numbering;
    std::vector<std::uint32_t> point_of;
    std::vector<bool> is_first;
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        const Influences influences = mesh.influences.empty() ? Influences{} : mesh.influences[i];
        point_of.push_back(numbering({mesh.vertices[i].position + 0.0f, influences, shapes[i]}));  // Makes -0 be 0.
        is_first.push_back(point_of[i] == points.vertices.size());
        if (!is_first[i]) continue;
        points.vertices.push_back(mesh.vertices[i]);
        if (!mesh.influences.empty()) points.influences.push_back(influences);
    }
    points.shapes = std::move(moves.shapes);
    for (BlendShape& shape : points.shapes) {
        shape.openness.clear();
        std::erase_if(shape.offsets, [&](const ShapeOffset& offset) { return !is_first[offset.vertex]; });
        for (ShapeOffset& offset : shape.offsets) offset.vertex = point_of[offset.vertex];
    }
    return point_of;
}

/// The vertices around some triangles; none unless they make one polygon with no point twice.
Polygon outline_of(std::span<const std::uint32_t> indices, std::span<const std::uint32_t> point_of) {
    std::map<DirectedEdge, std::uint32_t> edges;
    for (std::size_t i = 0; i < indices.size(); ++i) {
        const DirectedEdge edge{point_of[indices[i]], point_of[indices[i / 3 * 3 + (i + 1) % 3]]};
        if (edge.first == edge.second) return {};
        if (edges.erase({edge.second, edge.first}) == 0) edges.emplace(edge, indices[i]);
    }
    Polygon outline;
    for (std::uint32_t point = point_of[indices[0]]; !edges.empty();) {
        const auto next = edges.lower_bound({point, 0});
        if (next == edges.end() || next->first.first != point) return {};
        outline.push_back(next->second);
        point = next->first.second;
        const auto after = edges.erase(next);
        if (after != edges.end() && after->first.first == point_of[outline.back()]) return {};
    }
    return outline.size() == indices.size() / 3 + 2 ? outline : Polygon{};
}

/// 0 for a flat rectangle; nothing for what is no good as a quad.
std::optional<float> quad_cost(const Mesh& mesh, const Polygon& quad) {
    const auto side = [&](std::size_t i) {
        return normalize_or(mesh.vertices[quad[(i + 1) % 4]].position - mesh.vertices[quad[i % 4]].position, {});
    };
    const auto normal = [&](std::size_t i) { return normalize_or(glm::cross(side(i), side(i + 1)), {}); };
    float cost = 0;
    for (std::size_t i = 0; i < 4; ++i) {
        const float skew = glm::dot(side(i), side(i + 1));
        const float flatness = glm::dot(normal(i), normal(i + 2));
        if (std::abs(skew) > most_skew || flatness < least_flatness) return std::nullopt;
        cost += skew * skew + 0.25f * (1 - flatness);
    }
    return cost;
}

/// Joins the best pairs first, and none across a seam.
void pair_up(const Mesh& mesh, std::vector<Polygon>& triangles) {
    struct Pair {
        float cost;
        std::size_t first;
        std::size_t second;
        Polygon quad;
    };
    std::map<DirectedEdge, std::size_t> sides;
    std::vector<Pair> pairs;
    for (std::size_t i = 0; i < 3 * triangles.size(); ++i) {
        const auto corner = [&](std::size_t side, std::size_t step) { return triangles[side / 3][(side + step) % 3]; };
        sides.emplace(DirectedEdge{corner(i, 0), corner(i, 1)}, i);
        const auto other = sides.find({corner(i, 1), corner(i, 0)});
        if (other == sides.end()) continue;
        const Polygon quad{corner(i, 1), corner(i, 2), corner(i, 0), corner(other->second, 2)};
        if (const auto cost = quad_cost(mesh, quad)) pairs.push_back({*cost, other->second / 3, i / 3, quad});
    }
    std::ranges::stable_sort(pairs, {}, &Pair::cost);
    for (const Pair& pair : pairs) {
        if (triangles[pair.first].size() != 3 || triangles[pair.second].size() != 3) continue;
        triangles[pair.first] = pair.quad;
        triangles[pair.second].clear();
    }
    std::erase(triangles, Polygon{});
}

std::vector<Polygon> polygons_of(const Mesh& mesh, const MeshPart& part, std::span<const std::uint32_t> point_of) {
    std::vector<Polygon> polygons;
    const auto add = [&](std::size_t first, std::size_t count) {
        Polygon outline = outline_of(std::span(mesh.indices).subspan(3 * first, 3 * count), point_of);
        if (outline.empty()) return false;
        polygons.push_back(std::move(outline));
        return true;
    };
    const std::size_t last = (std::size_t{part.first_index} + part.index_count) / 3;
    for (std::size_t first = part.first_index / 3, end = first; first < last; first = end) {
        for (++end; end < last && !mesh.joined.empty() && mesh.joined[end];) ++end;
        if (add(first, end - first)) continue;
        for (std::size_t i = first; i < end; ++i) add(i, 1);
    }
    return polygons;
}

}  // namespace

Cage make_cage(const Mesh& mesh, bool pair_triangles) {
    struct Corner {
        std::uint32_t point;
        std::uint32_t material;
        glm::vec3 uv_and_side;
    };
    Cage cage;
    const std::vector<std::uint32_t> point_of = gather_points(mesh, cage.points);
    Numbering<Corner> corners;
    for (const MeshPart& part : mesh.parts) {
        std::vector<Polygon> polygons = polygons_of(mesh, part, point_of);
        if (pair_triangles && mesh.joined.empty()) pair_up(mesh, polygons);
        for (const Polygon& polygon : polygons) {
            cage.sizes.push_back(static_cast<int>(polygon.size()));
            cage.materials.push_back(part.material);
            for (const std::uint32_t index : polygon) {
                const Vertex& vertex = mesh.vertices[index];
                const auto corner = corners({point_of[index], part.material, {vertex.u, vertex.v, vertex.tangent.w}});
                if (corner == cage.corners.size()) cage.corners.push_back(vertex);
                cage.point_indices.push_back(static_cast<int>(point_of[index]));
                cage.corner_indices.push_back(static_cast<int>(corner));
            }
        }
    }
    return cage;
}

}  // namespace keratin
