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

/// One material of one character, which is an eye or a lens.
struct AimedOptics {
    BufferHandle rest;  ///< What find_optics() gave for it.
    PosedMesh mesh;
    const SurfaceMaterial* material = nullptr;
    Aim aim;
    OpticHandles placed;  ///< From EyePass::add().
};

class EyePass {
public:
    EyePass();

    /// Those that share their buffers share a dispatch.
    Result<> add(Context& context, Graph& graph, std::span<AimedOptics> optics);

private:
    void add_batch(Graph& graph, const ComputePipeline& pipeline, std::span<AimedOptics* const> batch);

    ComputeVariants aim_;
    std::vector<AimedOptics*> sorted_;
    std::vector<glsl::AimJob> jobs_;
};

}  // namespace keratin
