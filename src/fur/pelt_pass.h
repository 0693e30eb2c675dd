// Poses a pelt, once a frame for all views.
#pragma once

#include "frame/frame_data.h"
#include "frame/variants.h"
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
    std::uint32_t first_turn = 0;
};

class PeltPass {
public:
    PeltPass();

    /// `width` is a factor on that of the groom's strands.
    Result<> add(Context& context, Graph& graph, const RestPelt& rest, const PosedPelt& posed, const PosedMesh& skin,
                 const PeltSway& sway, const SoilHandles& soil, float width);

private:
    ComputeVariants pose_;
};

}  // namespace keratin
