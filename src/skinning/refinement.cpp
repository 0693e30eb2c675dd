// The twins of shaders/subdivide/points.comp and vertices.comp.
#include "skinning/refinement.h"

#include "skinning/algebra.h"

namespace keratin::detail {

void Refinement::place_points(std::span<const Vertex> posed_cage, std::span<Vertex> points) const {
    for (std::size_t i = 0; i < points.size(); ++i) {
        glm::vec3 sum(0.0f);
        for (std::uint32_t term = first_weights[i]; term < first_weights[i + 1]; ++term)
            sum += weights[term].weight * posed_cage[weights[term].vertex].position;
        points[i].position = sum;
    }
}

void Refinement::place_vertices(std::span<const Vertex> points, std::span<Vertex> vertices) const {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        Vertex& vertex = vertices[i];
        vertex.position = points[slopes[first_slopes[i]].point].position;
        glm::vec3 along(0.0f);
        glm::vec3 across(0.0f);
        for (std::uint32_t term = first_slopes[i] + 1; term < first_slopes[i + 1]; ++term) {
            const glm::vec3 edge = points[slopes[term].point].position - vertex.position;
            along += slopes[term].along * edge;
            across += slopes[term].across * edge;
        }
        vertex.normal = normalize_or(glm::cross(along, across), vertex.normal);
        vertex.tangent = {normalize_or(along, vertex.tangent), vertex.tangent.w};
    }
}

}  // namespace keratin::detail
