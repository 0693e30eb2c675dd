#include <algorithm>

#include "sample.h"

namespace keratin {
namespace {

class Creature : public test::Sample {
protected:
    /// The least and the greatest height of its lowest point, over its clip.
    glm::vec2 clearances() const {
        glm::vec2 range(1e9f, -1e9f);
        for (float t = 0; t < clip().duration; t += 0.05f) {
            const float lowest =
                std::ranges::min(vertices_at(t), {}, [](const Vertex& each) { return each.position.y; }).position.y;
            range = {std::min(range.x, lowest), std::max(range.y, lowest)};
        }
        return range;
    }
};

TEST_F(Creature, ThePetHasRibbonsOverShellsAndHopsAndShakes) {
    ASSERT_NO_FATAL_FAILURE(load("pet"));
    EXPECT_EQ(character.hair_materials.at(0).method, HairMethod::shells);
    EXPECT_EQ(character.hair_materials.at(1).method, HairMethod::ribbons);
    EXPECT_EQ(character.grooms[1].strand_count(), 8000u);
    EXPECT_EQ(character.grooms[1].points.size(), 5 * 8000u);
    expect_clip_to_loop();
    EXPECT_GT(clearances().x, -0.01f);
    EXPECT_GT(clearances().y, 0.05f);
    ASSERT_NO_FATAL_FAILURE(play(3.2f));
    EXPECT_GT(mean_tip_swing(1), 0.002f);
}

TEST_F(Creature, TheBeastHasItsBudgetAndAlwaysAPawOnTheGround) {
    ASSERT_NO_FATAL_FAILURE(load("beast"));
    EXPECT_NEAR(static_cast<double>(mesh().indices.size()) / 3, 20000, 1000);
    EXPECT_EQ(character.model->skeleton.bones.size(), 61u);
    const HairMaterial& fur = character.hair_materials.at(0);
    EXPECT_TRUE(fur.method == HairMethod::shells && fur.shells == 8 && fur.fins);
    expect_clip_to_loop();
    EXPECT_GT(clearances().x, -0.025f);
    EXPECT_LT(clearances().y, 0.005f);
}

}  // namespace
}  // namespace keratin
