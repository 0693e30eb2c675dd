#include "groom/clusters.h"

#include <numeric>
#include <queue>

#include "groom/bisection.h"

namespace keratin {

std::vector<std::uint32_t> cluster_strands(const Groom& groom, std::size_t count) {
    std::vector<std::uint32_t> typical(groom.strand_count());
    std::iota(typical.begin(), typical.end(), 0u);
    if (count >= typical.size()) return typical;

    const Curves curves(groom);
    std::vector<ClusterMember> members;
    members.reserve(typical.size());
    for (const std::uint32_t strand : typical) members.push_back({curves.outline(strand), strand});

    std::priority_queue<Cluster> clusters;
    clusters.emplace(members);
    while (clusters.size() < count) {
        const auto [first, second] = clusters.top().cut();
        clusters.pop();
        clusters.push(first);
        clusters.push(second);
    }
    for (; !clusters.empty(); clusters.pop()) {
        const std::uint32_t best = clusters.top().typical();
        for (const ClusterMember& member : clusters.top().members) typical[member.strand] = best;
    }
    return typical;
}

}  // namespace keratin
