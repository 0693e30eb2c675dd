// The strand solver's kernels in compute. They leave a groom's points in the scene, as does a groom from the CPU.
#pragma once

#include <keratin/graph.h>

#include "sim/cpu_groom.h"

namespace keratin {

/// A groom's rig on the GPU.
struct RestStrands {
    struct Set {
        Buffer strands;
        Buffer rest;
        Buffer residuals;
        std::uint32_t lanes = 0;
    };

    static Result<RestStrands> create(Context& context, const GroomRig& rig, const Groom& groom);
    const Set& drawn() const { return followers ? *followers : simulated; }

    Set simulated;
    std::optional<Set> followers;
    Buffer radii;
};

/// One character's copy of one groom, on the GPU.
struct MovingStrands {
    static Result<MovingStrands> create(Context& context, const RestStrands& rest);

    Buffer roots;
    Buffer current;
    Buffer previous;
    Buffer frames;
    Buffer speeds;
    Buffer contacts;
    Buffer limits;
    Buffer follower_limits;
};

/// What the grooms and cloths of one character share in one frame.
struct CharacterSteps {
    CharacterSteps(Graph& graph, const Stepper& stepper, BufferHandle vertices, BufferHandle soil,
                   BufferHandle field_samples);

    const Stepper& stepper;
    BufferHandle vertices;  ///< Of its posed mesh, if it has one.
    BufferHandle soil;
    BufferHandle field_samples;
    BufferHandle frame;  ///< These are the stepper's moments.
    std::array<BufferHandle, max_steps> steps;
};

/// Where a groom's drawn points go.
struct Placement {
    glm::mat4 scene_from_character{1.0f};
    float width_scale = 1.0f;
    float taper = 0.0f;
    BufferHandle points;
    std::uint32_t first_point = 0;
    BufferHandle turns;        ///< For each strand, the quaternion that has turned its root from rest.
    bool guides_only = false;  ///< Leaves the other strands out, and has the turns in the guides' order.
    glm::vec4 hook_parameters{0.0f};
};

class StrandsPass {
public:
    static Result<StrandsPass> create(Context& context);

    /// Compiles the step anew: from this shader, or with none from its own.
    Result<> set_step(Context& context, std::span<const std::uint32_t> shader);

    /// Does what the stepper's plan for the groom says.
    void add(Graph& graph, const CharacterSteps& character, std::size_t groom, const RestStrands& rest,
             MovingStrands& moving, const Placement& placement);
    void add_upload(Graph& graph, const CpuGroom& simulated, const RestStrands& rest, const Placement& placement) const;

private:
    struct Job;
    void add_steps(const Job& job, const Placement& placement);
    void add_drawn(const Job& job, const Placement& placement) const;

    ComputePipeline roots_;
    ComputePipeline limits_;
    ComputePipeline splat_;
    std::array<std::array<ComputePipeline, 2>, 2>
        step_;  ///< By whether there are fields, and whether there are extras.
    ComputePipeline place_;
    ComputePipeline show_;
    std::array<ComputePipeline, 2> follow_;
    ComputePipeline upload_;
    std::vector<glm::vec4> goal_;
};

}  // namespace keratin
