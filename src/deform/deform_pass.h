// Blend shapes and skinning in compute.
#pragma once

#include <keratin/graph.h>
#include <keratin/skinning.h>

#include "shaders/deform/deform.h"

namespace keratin {

/// A mesh before it is posed.
struct DeformableMesh {
    static Result<DeformableMesh> create(Context& context, const Mesh& mesh);
    /// Whether any pose can change it.
    bool moves() const { return has_bones || has_shapes; }

    Buffer vertices;
    Buffer influences;
    Buffer first_offsets;
    Buffer offsets;
    std::uint32_t vertex_count = 0;
    bool has_bones = false;
    bool has_shapes = false;
};

/// How a mesh's shapes change its baked occlusion. It has no buffers if they do not.
struct OpennessChanges {
    static Result<OpennessChanges> create(Context& context, const Mesh& mesh);

    Buffer first_changes;
    Buffer changes;
    std::uint32_t vertex_count = 0;
};

class DeformPass {
public:
    static Result<DeformPass> create(Context& context);

    /// Fills `deformed` with what deform() would give.
    void add(Graph& graph, const DeformableMesh& mesh, const Deformation& deformation, BufferHandle deformed);
    /// Both buffers have two numbers for each vertex, of which the second is its openness.
    void add_openness(Graph& graph, const OpennessChanges& changes, std::span<const float> shape_weights,
                      BufferHandle rest, BufferHandle blended) const;

private:
    ComputePipeline pipeline_;
    ComputePipeline openness_;
    std::vector<glsl::SkinningBone> bones_;
};

}  // namespace keratin
