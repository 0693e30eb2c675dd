// Motion vectors: remembers where things were, and draws the motion of meshes.
#pragma once

#include "frame/frame_data.h"
#include "frame/variants.h"

namespace keratin {

/// Where some places were when they were last seen.
struct Trail {
    Buffer seen;  ///< A vec4 for each.
    std::uint64_t update = 0;
    glm::dvec3 origin{0.0};  ///< Of scene space then.
};

/// Places that stand `stride` vec4s apart in a buffer.
struct Places {
    BufferHandle buffer;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t stride = 1;
    glm::mat4 scene_from_source{1.0f};
};

struct MovedMesh {
    PosedMesh mesh;
    Triangles triangles;
    BufferHandle last;  ///< Where each vertex was, in scene space; empty if the view has no motion.
};

class MotionPass {
public:
    MotionPass();

    /// Call it before add_trail().
    Result<> prepare(Context& context);
    /// Writes where the places were into `last`, from their `first` on. What the last update did not see stood still.
    void add_trail(Graph& graph, const Places& places, std::uint64_t update, const glm::dvec3& origin, Trail& trail,
                   BufferHandle last) const;

    /// For meshes whose depth is in the view's.
    Result<> add_surfaces(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> meshes);
    /// Motion and coverage, as far as the view has them, for hulls whose depth is not.
    Result<> add_coats(Context& context, Graph& graph, const ViewHandles& view, std::span<const MovedMesh> hulls);

private:
    ComputeVariants any_trail_;
    ComputePipeline trail_;
    GraphicsVariants mesh_;
};

}  // namespace keratin
