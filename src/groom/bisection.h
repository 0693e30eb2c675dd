// Bisecting k-means over strands: the group whose outlines scatter most is the next to be cut in two.
#pragma once

#include "groom/curves.h"

namespace keratin {

struct ClusterMember {
    Outline outline;
    std::uint32_t strand = 0;
};

/// A run of members, which is never empty.
struct Cluster {
    explicit Cluster(std::span<ClusterMember> all);

    /// The strand that is nearest to the mean.
    std::uint32_t typical() const;
    /// Reorders two or more members into two parts.
    std::pair<Cluster, Cluster> cut() const;
    /// A total order by scatter, in which clusters of one come last.
    bool operator<(const Cluster& other) const;

    std::span<ClusterMember> members;
    Outline mean;
    double scatter = 0;
};

}  // namespace keratin
