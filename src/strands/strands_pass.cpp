#include "strands/strands_pass.h"

#include "base/errors.h"
#include "frame/frame_data.h"
#include "gpu/resources.h"
#include "shaders/strands/output.h"
#include "spirv/strands/follow.comp.h"
#include "spirv/strands/limits.comp.h"
#include "spirv/strands/place.comp.h"
#include "spirv/strands/roots.comp.h"
#include "spirv/strands/show.comp.h"
#include "spirv/strands/splat.comp.h"
#include "spirv/strands/step.comp.h"
#include "spirv/strands/upload.comp.h"

namespace keratin {
namespace {

Result<RestStrands::Set> upload_set(Context& context, const StrandSet& set) {
    RestStrands::Set made{.lanes = set.packets * glsl::packet_lanes};
    KERATIN_TRY(assign(made.strands, create_buffer_of(context, set.strands)));
    KERATIN_TRY(assign(made.rest, create_buffer_of(context, set.rest)));
    KERATIN_TRY(assign(made.residuals, create_buffer_of(context, set.residuals)));
    return made;
}

/// Binds what shaders/strands/output.glsl needs, and runs.
void emit(Graph& graph, Command command, const RestStrands& rest, std::uint32_t lanes, const Placement& placement,
          bool shows = true) {
    const float scale = glm::length(glm::vec3(placement.scene_from_character[0]));
    command.read(16, graph.import_buffer("radii", rest.radii))
        .write(17, placement.points)
        .write(18, placement.turns)
        .push(glsl::OutputConstants{placement.scene_from_character, placement.width_scale * scale, placement.taper,
                                    placement.first_point, shows, placement.hook_parameters})
        .dispatch(lanes);
}

}  // namespace

Result<RestStrands> RestStrands::create(Context& context, const GroomRig& rig, const Groom& groom) {
    RestStrands made;
    KERATIN_TRY(assign(made.simulated, upload_set(context, rig.simulated)));
    if (rig.followers) KERATIN_TRY(assign(made.followers, upload_set(context, *rig.followers)));
    KERATIN_TRY(assign(made.radii, create_buffer_of(context, groom.radii)));
    return made;
}

Result<MovingStrands> MovingStrands::create(Context& context, const RestStrands& rest) {
    MovingStrands made;
    KERATIN_TRY(
        assign(made.roots, context.create_buffer(sizeof(glm::vec4) * glsl::rows_per_root * rest.simulated.lanes)));
    for (Buffer* buffer : {&made.current, &made.previous, &made.frames, &made.speeds, &made.contacts, &made.limits}) {
        KERATIN_TRY(assign(*buffer, context.create_buffer(rest.simulated.rest.size())));
    }
    made.follower_limits = made.limits;
    if (rest.followers) KERATIN_TRY(assign(made.follower_limits, context.create_buffer(rest.followers->rest.size())));
    return made;
}

CharacterSteps::CharacterSteps(Graph& graph, const Stepper& driver, BufferHandle mesh, BufferHandle soil_of_mesh,
                               BufferHandle fields)
    : stepper(driver),
      vertices(mesh),
      soil(soil_of_mesh),
      field_samples(fields),
      frame(upload_value(graph, "frame moment", driver.frame())) {
    for (std::size_t i = 0; i < stepper.steps().size(); ++i)
        steps[i] = upload_value(graph, "step moment", stepper.steps()[i]);
}

Result<StrandsPass> StrandsPass::create(Context& context) {
    StrandsPass pass;
    KERATIN_TRY(assign(pass.roots_, context.create_pipeline(spirv::strands_roots_comp)));
    KERATIN_TRY(assign(pass.limits_, context.create_pipeline(spirv::strands_limits_comp)));
    KERATIN_TRY(assign(pass.splat_, context.create_pipeline(spirv::strands_splat_comp)));
    KERATIN_TRY(assign(pass.place_, context.create_pipeline(spirv::strands_place_comp)));
    KERATIN_TRY(assign(pass.show_, context.create_pipeline(spirv::strands_show_comp)));
    KERATIN_TRY(assign(pass.upload_, context.create_pipeline(spirv::strands_upload_comp)));
    for (const std::uint32_t fields : {0u, 1u}) {
        KERATIN_TRY(
            assign(pass.follow_[fields], context.create_pipeline(spirv::strands_follow_comp, std::array{fields})));
    }
    KERATIN_TRY(pass.set_step(context, {}));
    return pass;
}

Result<> StrandsPass::set_step(Context& context, std::span<const std::uint32_t> shader) {
    decltype(step_) steps;
    for (const std::uint32_t fields : {0u, 1u}) {
        for (const std::uint32_t extras : {0u, 1u}) {
            KERATIN_TRY(assign(steps[fields][extras],
                               context.create_pipeline(shader.empty() ? spirv::strands_step_comp : shader,
                                                       std::array{fields, extras})));
        }
    }
    step_ = steps;
    return {};
}

/// One groom in one frame.
struct StrandsPass::Job {
    Graph& graph;
    const CharacterSteps& character;
    std::size_t groom;
    const RestStrands& rest;
    MovingStrands& moving;
    BufferHandle data;

    const GroomPlan& plan() const { return character.stepper.plan(groom); }
    BufferHandle use(const Buffer& buffer) const { return graph.import_buffer("strand state", buffer); }
    /// A kernel reads the mesh only if there is one.
    BufferHandle vertices() const { return character.vertices ? character.vertices : data; }

    /// Binds what shaders/strands/common.glsl needs.
    Command begin(const char* name, const ComputePipeline& pipeline, BufferHandle moment,
                  const RestStrands::Set& set) const {
        return graph.add_compute(name, pipeline).read(0, moment).read(1, data).read(2, use(set.strands));
    }
};

void StrandsPass::add(Graph& graph, const CharacterSteps& character, std::size_t groom, const RestStrands& rest,
                      MovingStrands& moving, const Placement& placement) {
    const Job job{graph, character, groom,
                  rest,  moving,    upload_value(graph, "groom", character.stepper.plan(groom).data)};
    job.begin("hair roots", roots_, character.frame, rest.simulated)
        .read(3, job.use(rest.simulated.rest))
        .read(4, job.vertices())
        .write(6, job.use(moving.roots))
        .write(7, job.use(moving.current))
        .write(8, job.use(moving.previous))
        .read(11, character.soil)
        .write(13, job.use(moving.frames))
        .write(14, job.use(moving.speeds))
        .write(15, job.use(moving.contacts))
        .dispatch(rest.simulated.lanes);

    const auto measure = [&](const RestStrands::Set& set, const Buffer& limits) {
        job.begin("hair limits", limits_, upload_value(graph, "rest moment", character.stepper.rest()), set)
            .read(3, job.use(set.rest))
            .read(5, character.field_samples)
            .write(9, job.use(limits))
            .dispatch(set.lanes);
    };
    if (job.plan().measures) measure(rest.simulated, moving.limits);
    if (job.plan().measures && rest.followers) measure(*rest.followers, moving.follower_limits);
    add_steps(job, placement);
    if (!character.stepper.last_step_shows(groom)) add_drawn(job, placement);
}

void StrandsPass::add_steps(const Job& job, const Placement& placement) {
    Graph& graph = job.graph;
    const Stepper& stepper = job.character.stepper;
    const RestStrands::Set& set = job.rest.simulated;
    const GroomPlan& plan = job.plan();
    const std::size_t steps = stepper.steps_of(job.groom).size();
    if (steps == 0) return;

    const GroomRig& rig = stepper.rig().grooms[job.groom];
    goal_.resize(plan.goal.empty() ? 0 : rig.sources.size());
    for (std::size_t slot = 0; slot < goal_.size(); ++slot) goal_[slot] = rig.goal_at(slot, plan.goal);
    const BufferHandle goal = graph.upload("goal", std::as_bytes(std::span(goal_)));
    const BufferHandle scratch = graph.create_buffer("solver rows", set.rest.size() * glsl::rows_per_packed_joint);
    const BufferHandle grid =
        plan.data.has_grid
            ? graph.create_buffer("hair grid", sizeof(std::int32_t) * glsl::grid_channels * glsl::grid_cells)
            : goal;

    for (std::size_t i = 0; i < steps; ++i) {
        const auto begin = [&](const char* name, const ComputePipeline& pipeline) -> Command {
            return job.begin(name, pipeline, job.character.steps[i], set)
                .read(3, job.use(set.rest))
                .write(6, job.use(job.moving.roots))
                .read(7, job.use(job.moving.current));
        };
        if (plan.data.has_grid) {
            graph.add_fill("hair grid", grid, 0);
            begin("hair grid", splat_).read(8, job.use(job.moving.speeds)).write(11, grid).dispatch(set.lanes);
        }
        Command step = begin("hair step", step_[stepper.has_fields()][plan.has_extras]);
        step.read(5, job.character.field_samples)
            .write(8, job.use(job.moving.previous))
            .read(9, job.use(job.moving.limits))
            .write(10, scratch)
            .read(11, grid)
            .read(12, goal)
            .write(13, job.use(job.moving.frames))
            .write(14, job.use(job.moving.speeds))
            .write(15, job.use(job.moving.contacts));
        emit(graph, step, job.rest, set.lanes, placement, i + 1 == steps && !plan.follows);
        std::swap(job.moving.current, job.moving.previous);
    }
}

void StrandsPass::add_drawn(const Job& job, const Placement& placement) const {
    const RestStrands& rest = job.rest;
    const auto blend_steps = [&](const char* name, const ComputePipeline& pipeline) -> Command {
        return job.begin(name, pipeline, job.character.frame, rest.simulated)
            .read(7, job.use(job.moving.current))
            .read(8, job.use(job.moving.previous));
    };
    if (!job.plan().follows || placement.guides_only)
        return emit(job.graph, blend_steps("hair place", place_).write(6, job.use(job.moving.roots)), rest,
                    rest.simulated.lanes, placement);

    const BufferHandle shown = job.graph.create_buffer("guides", rest.simulated.rest.size());
    blend_steps("hair follow", show_).write(10, shown).dispatch(rest.simulated.lanes);
    Command follow =
        job.begin("hair follow", follow_[job.character.stepper.has_fields()], job.character.frame, rest.drawn());
    follow.read(3, job.use(rest.drawn().rest))
        .read(4, job.vertices())
        .read(5, job.character.field_samples)
        .read(9, job.use(job.moving.follower_limits))
        .read(10, shown)
        .read(11, job.character.soil)
        .read(12, job.use(rest.drawn().residuals));
    emit(job.graph, follow, rest, rest.drawn().lanes, placement);
}

void StrandsPass::add_upload(Graph& graph, const CpuGroom& simulated, const RestStrands& rest,
                             const Placement& placement) const {
    Command upload = graph.add_compute("hair upload", upload_);
    upload.read(2, graph.import_buffer("strands", rest.drawn().strands))
        .read(7, graph.upload("simulated points", std::as_bytes(simulated.points())))
        .read(8, graph.upload("root turns", std::as_bytes(simulated.turns())));
    emit(graph, upload, rest, rest.drawn().lanes, placement);
}

}  // namespace keratin
