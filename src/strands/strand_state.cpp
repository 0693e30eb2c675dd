#include "strands/strand_state.h"

#include "base/errors.h"
#include "base/integers.h"
#include "gpu/resources.h"

namespace keratin {
namespace {

static_assert(sizeof(StandIn) == sizeof(glm::vec4) && glsl::point_stride == glsl::packet_lanes);

Result<RestStrands::Set> upload_set(Context& context, const StrandSet& set) {
    RestStrands::Set made{.lanes = set.lanes()};
    KERATIN_TRY(assign(made.strands, create_buffer_of(context, set.strands)));
    KERATIN_TRY(assign(made.rest, create_buffer_of(context, set.rest)));
    KERATIN_TRY(assign(made.residuals, create_buffer_of(context, set.residuals)));
    return made;
}

}  // namespace

Result<RestStrands> RestStrands::create(Context& context, const GroomRig& rig, const Groom& groom) {
    RestStrands made;
    KERATIN_TRY(assign(made.simulated, upload_set(context, rig.simulated)));
    if (rig.followers) KERATIN_TRY(assign(made.followers, upload_set(context, *rig.followers)));
    KERATIN_TRY(assign(made.radii, create_buffer_of(context, groom.radii)));
    KERATIN_TRY(assign(made.stand_ins, create_buffer_of(context, rig.hierarchy.stand_ins(groom))));
    return made;
}

Result<StrandLimits> StrandLimits::create(Context& context, const RestStrands& rest) {
    StrandLimits made;
    KERATIN_TRY(assign(made.simulated, context.create_buffer(rest.simulated.rest.size())));
    made.drawn = made.simulated;
    if (rest.followers) KERATIN_TRY(assign(made.drawn, context.create_buffer(rest.followers->rest.size())));
    return made;
}

std::array<VkDeviceSize, MovingStrands::part_count> MovingStrands::slot_bytes(const GroomRig& rig, Solver solver) {
    const VkDeviceSize of_turns = round_up(sizeof(glm::vec4) * VkDeviceSize{rig.strand_count}, buffer_alignment);
    if (solver == Solver::cpu) return {of_turns};
    const VkDeviceSize of_points = sizeof(glm::vec4) * rig.simulated.rest.size();
    return {of_turns,      sizeof(glm::vec4) * glsl::rows_per_root * rig.simulated.lanes(),
            2 * of_points, of_points,
            of_points,     of_points};
}

VkDeviceSize MovingStrands::most_bytes(const GroomRig& rig) {
    return std::max<VkDeviceSize>(sizeof(glm::vec4) * glsl::rows_per_packed_joint * rig.simulated.rest.size(),
                                  sizeof(std::int32_t) * glsl::grid_channels * glsl::grid_cells);
}

BufferHandle MovingStrands::import(Graph& graph, Part part) const {
    return graph.import_buffer(part == turns ? "root turns" : "strand state", pool.buffer(first + part));
}

std::uint32_t MovingStrands::stride(Part part) const {
    return static_cast<std::uint32_t>(pool.slot_bytes(first + part) / sizeof(glm::vec4));
}

void JobList::clear() {
    jobs_.clear();
    group_jobs_.clear();
}

void JobList::add(const glsl::StrandJob& job, std::uint32_t lanes) {
    jobs_.push_back(job);
    jobs_.back().first_group = count_of(group_jobs_);
    group_jobs_.insert(group_jobs_.end(), divide_up(lanes, strands_per_group), count_of(jobs_) - 1);
}

void JobList::dispatch(Graph& graph, Command command) const {
    command.read(1, graph.upload("strand jobs", std::as_bytes(std::span(jobs_))))
        .read(19, graph.upload("group jobs", std::as_bytes(std::span(group_jobs_))))
        .dispatch(count_of(group_jobs_) * strands_per_group);
}

}  // namespace keratin
