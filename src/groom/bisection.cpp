#include "groom/bisection.h"

#include <algorithm>
#include <tuple>

namespace keratin {
namespace {

/// Rounds of 2-means for each cut. They move it into a gap, such as a parting, where there is one.
constexpr int refinements = 3;

/// Summed relative to the first, which keeps precision far from the origin.
Outline mean_of(std::span<const ClusterMember> members) {
    Outline sum(0.0f);
    for (const ClusterMember& member : members) sum += member.outline - members.front().outline;
    return members.front().outline + sum / static_cast<float>(members.size());
}

}  // namespace

Cluster::Cluster(std::span<ClusterMember> all) : members(all), mean(mean_of(all)) {
    for (const ClusterMember& member : members) scatter += squared_difference(member.outline, mean);
}

std::uint32_t Cluster::typical() const {
    const auto unlikeness = [&](const ClusterMember& m) {
        return std::pair(squared_difference(m.outline, mean), m.strand);
    };
    return std::ranges::min_element(members, {}, unlikeness)->strand;
}

std::pair<Cluster, Cluster> Cluster::cut() const {
    const auto unlikeness = [&](const ClusterMember& m) { return squared_difference(m.outline, mean); };
    Outline centre = mean;
    Outline axis = std::ranges::max_element(members, {}, unlikeness)->outline - centre;
    std::size_t size = members.size() / 2;  // Identical strands are simply halved.
    for (int round = 0; round < refinements && members.size() > 2; ++round) {
        const auto behind = [&](const ClusterMember& m) { return inner_product(m.outline - centre, axis) < 0; };
        const auto middle = std::partition(members.begin(), members.end(), behind);
        if (middle == members.begin() || middle == members.end()) break;
        size = static_cast<std::size_t>(middle - members.begin());
        const Outline first = mean_of(members.first(size));
        axis = mean_of(members.subspan(size)) - first;
        centre = first + 0.5f * axis;
    }
    return {Cluster(members.first(size)), Cluster(members.subspan(size))};
}

bool Cluster::operator<(const Cluster& other) const {
    return std::tuple(scatter, members.size(), members.data()) <
           std::tuple(other.scatter, other.members.size(), other.members.data());
}

}  // namespace keratin
