// What a Simulation holds. The renderer runs one too, for a character on the CPU solver.
#pragma once

#include "sim/cpu_cloth.h"
#include "sim/cpu_groom.h"

namespace keratin::detail {

struct SimulationState {
    SimulationState(std::shared_ptr<const Rig> rig, ParallelFor parallel_for);

    /// Its arguments have been checked.
    void update(float seconds, const Motion& motion, const Forces& forces, std::span<const Vertex> host_vertices,
                const Pace& pace = {});

    std::shared_ptr<const Rig> rig;
    ParallelFor parallel_for;
    Stepper stepper;
    CpuCloth cloth;
    std::vector<CpuGroom> grooms;
    std::vector<Vertex> vertices;
};

}  // namespace keratin::detail
