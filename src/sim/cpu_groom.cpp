#include "sim/cpu_groom.h"

#include <algorithm>

#include "base/integers.h"
#include "base/parallel.h"

namespace keratin {
namespace {

constexpr std::uint32_t packets_per_task = 32;

}  // namespace

CpuGroom::Set::Set(const StrandSet& set)
    : strands(set.strands), rest(set.rest), residuals(set.residuals), limits(set.rest.size()), packets(set.packets) {}

CpuGroom::CpuGroom(const Rig& rig, std::size_t groom)
    : rig_(&rig), groom_(groom), simulated_(rig.grooms[groom].simulated) {
    const GroomRig& source = rig.grooms[groom];
    if (source.followers) followers_.emplace(*source.followers);
    roots_ = Rows(std::size_t{simulated_.packets} * glsl::rows_per_root * glsl::packet_lanes);
    current_ = previous_ = frames_ = speeds_ = contacts_ = shown_ = simulated_.rest;
    scratch_rows_ = std::size_t{source.simulated.most_rows} * glsl::rows_per_joint;
    scratch_ = Rows(divide_up(simulated_.packets, packets_per_task) * scratch_rows_ * glsl::packet_lanes);
    points_.resize(source.point_count);
    turns_.resize(source.strand_count);
}

StrandBindings CpuGroom::bind(Set& set, const glsl::Moment& moment, const GroomPlan& plan,
                              std::span<const Vertex> vertices) {
    return {.moment = moment,
            .groom = plan.data,
            .strands = set.strands.data(),
            .rest = set.rest.data(),
            .residuals = set.residuals.data(),
            .limits = set.limits.data(),
            .roots = roots_.data(),
            .current = current_.data(),
            .previous = previous_.data(),
            .frames = frames_.data(),
            .speeds = speeds_.data(),
            .contacts = contacts_.data(),
            .scratch = scratch_.data(),
            .shown = shown_.data(),
            .goal = goal_.data(),
            .vertices = reinterpret_cast<const glsl::MeshVertex*>(vertices.data()),
            .field_samples = rig_->field_samples.data(),
            .soil_samples = reinterpret_cast<const float*>(plan.soil.data()),
            .grid = grid_.data(),
            .points = points_.data(),
            .turns = turns_.data(),
            .has_extras = plan.has_extras};
}

/// No packet reads what another writes, so the result is the same however the tasks are shared out.
void CpuGroom::run(StrandKernel kernel, const StrandBindings& bindings, std::uint32_t packets,
                   const ParallelFor& parallel_for) const {
    const auto task = [&](std::size_t index) {
        const auto first = static_cast<std::uint32_t>(index) * packets_per_task;
        StrandBindings own = bindings;
        if (kernel == StrandKernel::step) own.scratch += index * scratch_rows_;
        run_kernel(kernel, own, first, std::min(first + packets_per_task, packets));
    };
    run_parallel(parallel_for, divide_up(packets, packets_per_task), std::cref(task));
}

void CpuGroom::set_goal(std::span<const glm::vec3> goal) {
    const GroomRig& rig = rig_->grooms[groom_];
    if (goal_.empty()) goal_ = simulated_.rest;
    for (std::size_t slot = 0; slot < rig.sources.size(); ++slot) goal_.set(slot, rig.goal_at(slot, goal));
}

void CpuGroom::update(const Stepper& stepper, std::span<const Vertex> vertices, const ParallelFor& parallel_for) {
    const GroomPlan& plan = stepper.plan(groom_);
    const auto launch = [&](StrandKernel kernel, Set& set, const glsl::Moment& moment) {
        run(kernel, bind(set, moment, plan, vertices), set.packets, parallel_for);
    };
    launch(StrandKernel::roots, simulated_, stepper.frame());
    if (stepper.measures()) launch(StrandKernel::limits, simulated_, stepper.rest());
    if (stepper.measures() && followers_) launch(StrandKernel::limits, *followers_, stepper.rest());
    if (!plan.goal.empty()) set_goal(plan.goal);

    for (const glsl::Moment& moment : stepper.steps_of(groom_)) {
        if (plan.data.has_grid) {
            grid_.assign(std::size_t{glsl::grid_channels} * glsl::grid_cells, 0);
            run_kernel(StrandKernel::splat, bind(simulated_, moment, plan, vertices), 0, simulated_.packets);
        }
        StrandBindings bindings = bind(simulated_, moment, plan, vertices);
        bindings.shows = &moment == &stepper.steps().back() && !plan.follows;
        run(StrandKernel::step, bindings, simulated_.packets, parallel_for);
        std::swap(current_, previous_);
    }

    if (stepper.last_step_shows(groom_)) return;
    if (!plan.follows) return launch(StrandKernel::place, simulated_, stepper.frame());
    launch(StrandKernel::show, simulated_, stepper.frame());
    launch(StrandKernel::follow, followers_ ? *followers_ : simulated_, stepper.frame());
}

}  // namespace keratin
