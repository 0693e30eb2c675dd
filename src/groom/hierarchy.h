// Ranks a groom's strands so that the first few of them, however many, can stand in for all.
#pragma once

#include <keratin/groom.h>

namespace keratin {

/// Tiers are made of whole groups of this many strands, but for the last.
inline constexpr std::uint32_t strands_per_group = 64;

/// What one strand stands for in one tier.
struct StandIn {
    float mass = 1.0f;  ///< The area of all those strands, over its own.
    /// Half the width of their bundle, beyond that of one strand, at the root, the middle and the tip.
    glm::vec3 spread{0.0f};
};

struct Hierarchy {
    /// Each of `leaders` gives every strand another that it goes with, or itself, and groups whole groups of the next.
    /// Those that the first one names are ranked first, then those of the second, and so on.
    Hierarchy(const Groom& groom, std::span<const std::vector<std::uint32_t>> leaders);
    Hierarchy() = default;

    /// Tier after tier, one for each rank in the tier.
    std::vector<StandIn> stand_ins(const Groom& groom) const;

    std::vector<std::uint32_t> strands;  ///< By rank. Those that a tier adds are ordered so that neighbours are near.
    std::vector<std::uint32_t> ranks;    ///< By strand.
    /// By rank, the rank that stands in for it, or else that one's parent does, and so on up to the first tier.
    std::vector<std::uint32_t> parents;
    /// How many strands each tier holds, with all before it. Each has about 1.4 times the last; the last has all.
    std::vector<std::uint32_t> tiers;
};

}  // namespace keratin
