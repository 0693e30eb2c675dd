// Places a material's eyeballs or lenses on the posed mesh, and aims the eyes.
#pragma once

#include "eye/optics.h"
#include "frame/frame_data.h"
#include "frame/optic_handles.h"
#include "frame/variants.h"

namespace keratin {

/// In scene space. A limit of 0 leaves the eyes as they are.
struct Aim {
    glm::vec3 target{0.0f};
    float limit = 0.0f;
};

class EyePass {
public:
    EyePass();

    /// `rest` holds what find_optics() gave for the material, which is an eye or a lens.
    Result<OpticHandles> add(Context& context, Graph& graph, const Buffer& rest, const PosedMesh& mesh,
                             const SurfaceMaterial& material, const Aim& aim);

private:
    ComputeVariants aim_;
};

}  // namespace keratin
