#include "bake/stencils.h"

#include <opensubdiv/far/stencilTableFactory.h>

#include <algorithm>
#include <glm/gtc/constants.hpp>
#include <memory>
#include <span>

namespace keratin {
namespace {

/// Of the finest level, or of all levels from the cage's own on.
std::vector<Stencil> stencils_from_table(const far::TopologyRefiner& refiner, bool all_levels) {
    far::StencilTableFactory::Options options;
    options.generateOffsets = true;
    options.generateControlVerts = options.generateIntermediateLevels = all_levels;
    const std::unique_ptr<const far::StencilTable> table(far::StencilTableFactory::Create(refiner, options));
    std::vector<Stencil> stencils(static_cast<std::size_t>(table->GetNumStencils()));
    for (int i = 0; Stencil & stencil : stencils) {
        const far::Stencil row = table->GetStencil(i++);
        for (int term = 0; term < row.GetSize(); ++term)
            stencil.push_back({static_cast<std::uint32_t>(row.GetVertexIndices()[term]), row.GetWeights()[term]});
    }
    return stencils;
}

void add_scaled(Stencil& sum, std::span<const Stencil> all, int index, float factor) {
    for (const glsl::CageWeight& term : all[static_cast<std::size_t>(index)]) {
        const auto same = std::ranges::find(sum, term.vertex, &glsl::CageWeight::vertex);
        (same != sum.end() ? *same : sum.emplace_back(glsl::CageWeight{term.vertex, 0})).weight += factor * term.weight;
    }
}

/// The new point at one corner of a ring of points (Doo and Sabin 1978).
Stencil cut_corner(std::span<const Stencil> points, far::ConstIndexArray ring, int corner) {
    Stencil sum;
    const auto size = static_cast<float>(ring.size());
    for (int i = 0; i < ring.size(); ++i) {
        const float angle = glm::two_pi<float>() * static_cast<float>(i - corner) / size;
        add_scaled(sum, points, ring[i], (i == corner ? size + 5 : 3 + 2 * std::cos(angle)) / (4 * size));
    }
    return sum;
}

bool has_whole_ring(const far::TopologyLevel& level, int point) {
    return !level.IsVertexBoundary(point) && !level.IsVertexNonManifold(point);
}

/// The same beside an open edge, whose own points stand in for the faces that are missing.
Stencil cut_open_corner(const far::TopologyLevel& level, std::span<const Stencil> faces,
                        std::span<const Stencil> points, int face, int corner) {
    Stencil sum;
    add_scaled(sum, faces, face, 0.25f);
    add_scaled(sum, points, level.GetFaceVertices(face)[corner], 0.25f);
    for (const int side : {corner, (corner + 3) % 4}) {
        const int edge = level.GetFaceEdges(face)[side];
        const bool is_inner = level.GetEdgeFaces(edge).size() == 2;
        for (const int end : is_inner ? level.GetEdgeFaces(edge) : level.GetEdgeVertices(edge))
            add_scaled(sum, is_inner ? faces : points, end, 0.125f);
    }
    return sum;
}

}  // namespace

std::vector<Stencil> catmull_clark_stencils(const far::TopologyRefiner& refiner) {
    return stencils_from_table(refiner, false);
}

std::vector<Stencil> doo_sabin_stencils(const far::TopologyRefiner& refiner) {
    const std::vector<Stencil> primal = stencils_from_table(refiner, true);
    std::span points(primal);
    std::vector<Stencil> faces;
    for (int depth = 0; depth < refiner.GetMaxLevel(); ++depth) {
        const far::TopologyLevel& level = refiner.GetLevel(depth);
        std::vector<Stencil> children(static_cast<std::size_t>(refiner.GetLevel(depth + 1).GetNumFaces()));
        for (int face = 0; face < level.GetNumFaces(); ++face) {
            for (int corner = 0; const int point : level.GetFaceVertices(face)) {
                Stencil& child = children[static_cast<std::size_t>(level.GetFaceChildFaces(face)[corner])];
                if (depth == 0) {
                    child = cut_corner(points, level.GetFaceVertices(face), corner);
                } else if (has_whole_ring(level, point)) {
                    child = cut_corner(faces, level.GetVertexFaces(point), level.GetVertexFaces(point).FindIndex(face));
                } else {
                    child = cut_open_corner(level, faces, points, face, corner);
                }
                ++corner;
            }
        }
        faces = std::move(children);
        points = points.subspan(static_cast<std::size_t>(level.GetNumVertices()));
    }
    const far::TopologyLevel& finest = refiner.GetLevel(refiner.GetMaxLevel());
    std::vector<Stencil> centres(points.begin(), points.end());
    for (int point = 0; point < finest.GetNumVertices(); ++point) {
        const far::ConstIndexArray ring = finest.GetVertexFaces(point);
        if (ring.empty() || !has_whole_ring(finest, point)) continue;
        Stencil& centre = centres[static_cast<std::size_t>(point)];
        centre.clear();
        for (const int face : ring) add_scaled(centre, faces, face, 1 / static_cast<float>(ring.size()));
    }
    return centres;
}

}  // namespace keratin
