// Poses a pelt, once a frame for all views.
#pragma once

#include "frame/frame_data.h"
#include "fur/rest_fur.h"

namespace keratin {

/// One character's copy of one pelt.
struct PosedPelt {
    static Result<PosedPelt> create(Context& context, const RestPelt& rest);
    /// The surface below which the coat is opaque.
    PosedMesh import_hull(Graph& graph, const RestPelt& rest) const;

    Buffer nodes;
    Buffer hull;
};

/// What the solver left of a groom's guides.
struct PeltSway {
    BufferHandle points;
    std::uint32_t first_point = 0;
    BufferHandle turns;
    bool turns_by_guide = false;  ///< Otherwise they are by strand.
};

class PeltPass {
public:
    static Result<PeltPass> create(Context& context);

    /// `width` is a factor on that of the groom's strands.
    void add(Graph& graph, const RestPelt& rest, const PosedPelt& posed, const PosedMesh& skin, const PeltSway& sway,
             const SoilHandles& soil, float width) const;

private:
    ComputePipeline pose_;
};

}  // namespace keratin
