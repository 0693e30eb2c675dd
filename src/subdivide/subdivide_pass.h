// Subdivision surfaces: the finest vertices once a frame, and for each view the triangles that it needs.
#pragma once

#include "base/errors.h"
#include "frame/frame_data.h"
#include "skinning/refinement.h"

namespace keratin {

/// A Refinement's tables on the GPU.
struct RefinementTables {
    static Result<RefinementTables> create(Context& context, const detail::Refinement& refinement);

    Buffer first_weights;
    Buffer weights;
    Buffer first_slopes;
    Buffer slopes;
    Buffer grids;
    std::uint32_t point_count = 0;
    std::uint32_t vertex_count = 0;
    std::uint32_t cells = 1;
    bool is_adaptive = false;
};

/// What a view sees of a mesh, to within so many pixels.
glsl::PatchConstants seen_within(float pixels, const glsl::ViewData& view, const PosedMesh& mesh, bool two_sided);
/// All of a mesh, to within a distance in its own units.
glsl::PatchConstants all_within(float distance);

class SubdividePass {
public:
    /// Call it before the others; it compiles the shaders once.
    Result<> prepare(Context& context);
    /// Fills `refined` as deform() would. `rest` are its vertices as the mesh has them.
    void add_vertices(Graph& graph, const RefinementTables& tables, BufferHandle cage, BufferHandle rest,
                      BufferHandle refined) const;
    /// `room` is as large as the mesh's indices, and the part takes its own share of it until the next choice.
    Triangles add_triangles(Graph& graph, const RefinementTables& tables, const PosedMesh& mesh, const MeshPart& part,
                            glsl::PatchConstants wanted, const Buffer& room) const;

private:
    bool prepared_ = false;
    ComputePipeline points_;
    ComputePipeline vertices_;
    ComputePipeline patches_;
};

}  // namespace keratin
