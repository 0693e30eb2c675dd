#include "groom/hierarchy.h"

#include <numeric>

#include "support/files.h"
#include "support/mop.h"

namespace keratin::test {
namespace {

TEST(Hierarchy, RanksEachStrandOnceAndEachTierStandsForAllTheHair) {
    for (const std::uint32_t count : {1, 64, 65, 1000}) {
        const Groom groom = mop(count);
        const Hierarchy hierarchy(groom, {});
        ASSERT_EQ(hierarchy.strands.size(), count);
        for (std::uint32_t rank = 0; rank < count; ++rank) EXPECT_EQ(hierarchy.ranks.at(hierarchy.strands[rank]), rank);
        EXPECT_EQ(hierarchy.tiers.back(), count);

        // The strands are alike, so their masses count them.
        const std::vector<StandIn> stand_ins = hierarchy.stand_ins(groom);
        ASSERT_EQ(stand_ins.size(), std::reduce(hierarchy.tiers.begin(), hierarchy.tiers.end()));
        auto next = stand_ins.begin();
        for (const std::uint32_t tier : hierarchy.tiers) {
            double mass = 0;
            for (std::uint32_t rank = 0; rank < tier; ++rank) mass += (next++)->mass;
            EXPECT_NEAR(mass / count, 1, 1e-3) << tier << " of " << count;
        }
    }
}

TEST(Hierarchy, TheFirstTierIsSpreadMoreEvenlyThanAsManyAtRandom) {
    const Groom groom = mop(2000);
    const auto mean_gap = [&](std::span<const std::uint32_t> chosen) {
        float total = 0;
        for (std::uint32_t strand = 0; strand < groom.strand_count(); ++strand) {
            float nearest = INFINITY;
            for (const std::uint32_t other : chosen) {
                nearest = std::min(
                    nearest, glm::distance(groom.points[groom.offsets[strand]], groom.points[groom.offsets[other]]));
            }
            total += nearest;
        }
        return total;
    };
    const Hierarchy hierarchy(groom, {});
    std::vector<std::uint32_t> any(hierarchy.tiers[0]);
    std::iota(any.begin(), any.end(), 0);
    EXPECT_LT(mean_gap(std::span(hierarchy.strands).first(any.size())), 0.9f * mean_gap(any));
}

}  // namespace
}  // namespace keratin::test
