// What the strand solver keeps on the GPU.
#pragma once

#include <keratin/graph.h>

#include "gpu/pool.h"
#include "shaders/strands/jobs.h"
#include "sim/rig.h"

namespace keratin {

/// A groom's rig.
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
    Buffer stand_ins;
};

/// How far a groom lies inside one set of colliders at rest.
struct StrandLimits {
    static Result<StrandLimits> create(Context& context, const RestStrands& rest);

    Buffer simulated;
    Buffer drawn;
};

/// A groom's state, as a run of the buffers of a pool.
struct MovingStrands {
    /// Turns are for each strand the quaternion that has turned its root from rest; the CPU solver has only those.
    enum Part : std::uint8_t { turns, roots, places, frames, speeds, contacts, part_count };

    static std::array<VkDeviceSize, part_count> slot_bytes(const GroomRig& rig, Solver solver);
    /// Of the largest buffer that one character needs for a step.
    static VkDeviceSize most_bytes(const GroomRig& rig);

    BufferHandle import(Graph& graph, Part part) const;
    /// In vec4s.
    std::uint32_t stride(Part part) const;

    const Pool& pool;
    std::size_t first = 0;
};

/// What the CPU must remember of one character's slot.
struct GuideState {
    std::uint32_t parity = 0;  ///< These are as in StrandJob.
    std::uint32_t known = 0;
};

/// The jobs of one dispatch.
class JobList {
public:
    void clear();
    bool empty() const { return jobs_.empty(); }
    void add(const glsl::StrandJob& job, std::uint32_t lanes);
    /// Binds them, and runs.
    void dispatch(Graph& graph, Command command) const;

private:
    std::vector<glsl::StrandJob> jobs_;
    std::vector<std::uint32_t> group_jobs_;
};

}  // namespace keratin
