#include "cloth/cloth_pass.h"

#include <algorithm>

#include "base/errors.h"
#include "base/integers.h"
#include "frame/frame_data.h"
#include "gpu/resources.h"
#include "spirv/cloth/particles.comp.h"
#include "spirv/cloth/solve.comp.h"

namespace keratin {

Result<RestCloth> RestCloth::create(Context& context, const ClothRig& rig) {
    RestCloth made;
    KERATIN_TRY(assign(made.weave, create_buffer_of(context, rig.weave)));
    KERATIN_TRY(assign(made.fans, create_buffer_of(context, rig.fans)));
    KERATIN_TRY(assign(made.panels, create_buffer_of(context, rig.panels)));
    KERATIN_TRY(assign(made.batches, create_buffer_of(context, rig.batches)));
    return made;
}

Result<MovingCloth> MovingCloth::create(Context& context, const ClothRig& rig) {
    MovingCloth made;
    KERATIN_TRY(assign(made.particles, context.create_buffer(sizeof(glm::vec4) * rig.state_slots())));
    return made;
}

Result<> ClothPass::prepare(Context& context) {
    if (is_prepared_) return {};
    for (std::uint32_t kernel = 0; kernel < glsl::cloth_kernels; ++kernel) {
        KERATIN_TRY(assign(kernels_[kernel],
                           kernel == glsl::cloth_solve
                               ? context.create_pipeline(spirv::cloth_solve_comp)
                               : context.create_pipeline(spirv::cloth_particles_comp, std::array{1u, kernel})));
    }
    is_prepared_ = true;
    return {};
}

void ClothPass::add(Graph& graph, const ClothFrame& frame, const RestCloth& rest, MovingCloth& moving) const {
    const Stepper& stepper = frame.stepper;
    const ClothRig& rig = stepper.rig().cloth;
    ClothPlan& plan = moving.plan;
    plan.advance(stepper, frame.motion);
    if (!plan.runs) return;

    const BufferHandle cloths = graph.upload("cloths", std::as_bytes(std::span(plan.cloths)));
    const auto use = [&](const Buffer& buffer) { return graph.import_buffer("cloth state", buffer); };
    // Binds what shaders/cloth/common.glsl needs.
    const auto begin = [&](const char* name, std::uint32_t kernel, BufferHandle moment) -> Command {
        return graph.add_compute(name, kernels_[kernel])
            .read(0, moment)
            .read(1, cloths)
            .read(2, use(rest.weave))
            .read(3, use(rest.fans))
            .write(4, use(moving.particles))
            .read(5, frame.field_samples);
    };
    const auto run = [&](const char* name, std::uint32_t kernel, BufferHandle moment, std::uint32_t packets) {
        begin(name, kernel, moment)
            .write(6, frame.vertices)
            .push(plan.constants)
            .dispatch(packets * glsl::packet_lanes);
    };

    const BufferHandle now = upload_value(graph, "frame moment", stepper.frame());
    run("cloth pose", glsl::cloth_pose, upload_value(graph, "rest moment", stepper.rest()), rig.packets);
    if (plan.constants.carried) run("cloth pose", glsl::cloth_carry, now, rig.packets);
    for (const glsl::Moment& step : stepper.steps().first(plan.steps)) {
        const BufferHandle moment = upload_value(graph, "step moment", step);
        run("cloth step", glsl::cloth_load, moment, rig.packets);
        for (glsl::ClothConstants part = plan.constants; part.first_substep < part.substeps;
             part.first_substep = part.end_substep) {
            part.end_substep = std::min(part.first_substep + rig.substeps_at_once, part.substeps);
            begin("cloth step", glsl::cloth_solve, moment)
                .read(6, use(rest.panels))
                .read(7, use(rest.batches))
                .push(part)
                .dispatch(count_of(rig.panels) * glsl::panel_lanes);
        }
    }
    run("cloth place", glsl::cloth_show, now, rig.packets);
    run("cloth place", glsl::cloth_emit, now, rig.vertex_packets);
}

}  // namespace keratin
