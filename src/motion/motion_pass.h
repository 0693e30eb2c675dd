// Motion vectors: remembers where things were, and draws the motion of meshes.
#pragma once

#include "frame/frame_data.h"
#include "frame/variants.h"
#include "shaders/motion/motion.h"

namespace keratin {

/// Where the vertices of a mesh were when they were last seen.
struct Trail {
    Buffer seen;  ///< A vec4 for each.
    std::uint64_t update = 0;
    glm::dvec3 origin{0.0};  ///< Of scene space then.
};

struct MovedMesh {
    PosedMesh mesh;
    Triangles triangles;
    BufferHandle last;  ///< Where each vertex was, in scene space; empty if the view has no motion.
};

class MotionPass {
public:
    MotionPass();

    /// Call it before the next two.
    Result<> prepare(Context& context);
    /// Writes where the vertices were into `last`. What the last update did not see stood still.
    void add_trail(Graph& graph, const PosedMesh& mesh, std::uint64_t update, const glm::dvec3& origin, Trail& trail,
                   BufferHandle last) const;
    /// Fills the strands' last points from those of the last frame. The runs are all of theirs, in any order.
    void add_points(Graph& graph, const PosedStrands& strands, BufferHandle earlier, std::span<const glsl::MovedRun> runs,
                    const glm::vec3& shift);

    /// For meshes whose depth is in the view's.
    Result<> add_surfaces(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> meshes);
    /// Motion and coverage, as far as the view has them, for hulls whose depth is not.
    Result<> add_coats(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> hulls);

private:
    ComputeVariants any_trail_;
    ComputeVariants any_points_;
    ComputePipeline trail_;
    ComputePipeline points_;
    GraphicsVariants mesh_;
    std::vector<std::uint32_t> cluster_runs_;
};

}  // namespace keratin
