// Motion vectors: remembers where things were, and draws the motion of meshes.
#pragma once

#include "frame/frame_data.h"
#include "frame/variants.h"
#include "shaders/motion/motion.h"

namespace keratin {

/// Where the vertices of a mesh are among those of the last update that saw it.
struct Trail {
    std::uint64_t update = 0;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

struct TrailedMesh {
    PosedMesh mesh;  ///< It may have no vertices.
    Trail* trail = nullptr;
};

struct MovedMesh {
    PosedMesh mesh;
    Triangles triangles;
    BufferHandle last;  ///< Where each vertex was, in scene space; empty if the view has no motion.
};

class MotionPass {
public:
    MotionPass();

    /// Starts on an update whose scene space has that origin. Returns whether it had the one before too.
    bool begin_frame(std::uint64_t update, const glm::dvec3& origin);
    /// From the last frame's scene space to this one's.
    glm::vec3 shift() const { return shift_; }
    /// Finds where the vertices were; what the last update did not see stood still. It reorders the meshes.
    Result<> add_trails(Context& context, Graph& graph, std::span<TrailedMesh> meshes);
    /// A vec4 for each vertex of one of those.
    BufferHandle import_last(Graph& graph, const Trail& trail) const;
    /// Fills the strands' last points from those of the last frame. The runs are all of theirs, in any order.
    Result<> add_points(Context& context, Graph& graph, const PosedStrands& strands, BufferHandle earlier,
                        std::span<const glsl::MovedRun> runs);

    /// For meshes whose depth is in the view's.
    Result<> add_surfaces(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> meshes);
    /// Motion and coverage, as far as the view has them, for hulls whose depth is not.
    Result<> add_coats(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> hulls);

private:
    ComputeVariants trail_;
    ComputeVariants points_;
    GraphicsVariants mesh_;

    std::uint64_t update_ = 0;
    glm::dvec3 origin_{0.0};
    glm::vec3 shift_{0.0f};
    Buffer seen_;     ///< All vertices in this update,
    Buffer earlier_;  ///< in the one before,
    Buffer last_;     ///< and those again in the order of this one's.
    std::vector<glsl::TrailJob> jobs_;
    std::vector<std::uint32_t> cluster_runs_;
};

}  // namespace keratin
