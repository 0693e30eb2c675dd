#include "sim/simulation.h"

#include "base/ranges.h"

namespace keratin {

detail::SimulationState::SimulationState(std::shared_ptr<const Rig> shared, ParallelFor threads)
    : rig(std::move(shared)),
      parallel_for(std::move(threads)),
      stepper(rig),
      cloth(rig->cloth),
      vertices(rig->rest_vertices) {
    for (std::size_t groom = 0; groom < rig->grooms.size(); ++groom) grooms.emplace_back(*rig, groom);
}

void detail::SimulationState::update(float seconds, const Motion& motion, const Forces& forces,
                                     std::span<const Vertex> host_vertices, const Pace& pace) {
    if (!host_vertices.empty()) {
        vertices.assign(host_vertices.begin(), host_vertices.end());
    } else if (rig->mesh.influences.empty() && rig->mesh.shapes.empty()) {
        vertices = rig->rest_vertices;
    } else {
        deform(rig->mesh, rig->complete(motion.deformation), vertices);
    }
    stepper.advance(seconds, motion, forces, pace);
    // Cloth goes first, so that hair which grows on it follows it.
    cloth.update(stepper, motion, vertices, parallel_for);
    for (CpuGroom& groom : grooms) groom.update(stepper, vertices, parallel_for);
}

Simulation::Simulation() = default;
Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

Result<Simulation> Simulation::create(const CharacterSource& source, ParallelFor parallel_for) {
    std::shared_ptr<const Rig> rig;
    KERATIN_TRY(assign(rig, Rig::create(source, parallel_for)));
    Simulation simulation;
    simulation.state_ = std::make_unique<detail::SimulationState>(std::move(rig), std::move(parallel_for));
    return simulation;
}

Result<> Simulation::update(float seconds, const Motion& motion, const Forces& forces,
                            std::span<const Vertex> vertices) {
    KERATIN_TRY(check_range("seconds", seconds, 0));
    KERATIN_TRY(check_motion(motion, *state_->rig));
    KERATIN_TRY(validate(forces));
    KERATIN_TRY(check_list("vertices", vertices, state_->vertices.size(),
                           [](const Vertex& vertex) { return check_range("the position", vertex.position); }));
    state_->update(seconds, motion, forces, vertices);
    return {};
}

std::span<const glm::vec3> Simulation::points(std::size_t groom) const {
    return groom < state_->grooms.size() ? state_->grooms[groom].points() : std::span<const glm::vec3>();
}

std::span<const Vertex> Simulation::vertices() const {
    return state_->vertices;
}

}  // namespace keratin
