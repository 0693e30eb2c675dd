// The cloth solver's kernels in compute. They move the vertices of a posed mesh.
#pragma once

#include <keratin/graph.h>

#include "sim/cloth_plan.h"

namespace keratin {

/// A cloth rig on the GPU.
struct RestCloth {
    static Result<RestCloth> create(Context& context, const ClothRig& rig);

    Buffer weave;
    Buffer fans;
    Buffer panels;
    Buffer batches;
};

/// One character's copy of its cloths, on the GPU.
struct MovingCloth {
    static Result<MovingCloth> create(Context& context, const ClothRig& rig);

    Buffer particles;
    ClothPlan plan;
};

/// One character in one frame. Its stepper has just advanced by its motion.
struct ClothFrame {
    const Stepper& stepper;
    const Motion& motion;
    BufferHandle vertices;  ///< They come in this frame's pose, and leave with the cloth's.
    BufferHandle field_samples;
};

class ClothPass {
public:
    /// Call it before add().
    Result<> prepare(Context& context);
    void add(Graph& graph, const ClothFrame& frame, const RestCloth& rest, MovingCloth& moving) const;

private:
    std::array<ComputePipeline, glsl::cloth_kernels> kernels_;
    bool is_prepared_ = false;
};

}  // namespace keratin
