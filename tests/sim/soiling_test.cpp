// Water, dirt, weight and bounce.
#include "sim/trial.h"

namespace keratin::test {
namespace {

ON_BOTH_SOLVERS(Soiled);

/// Two points on a spring of 5 hertz.
const Points bristle = line({0, 0, 0}, {1, 0, 0}, 2);
const StrandDynamics sprung{.stiffness = {0.5f, 0.5f}, .bend = {}, .drag = 0, .damping = 10};
constexpr float spring_rate = 986.96f;

TEST_P(Soiled, AWetStrandSagsUnderFourTimesItsMassOfWaterAndRisesAsItDries) {
    Trial trial = strand(bristle, sprung);
    trial.wait(0.2f).motion.soiling.wet = 1;
    EXPECT_NEAR(trial.wait(3).tip().y, -4 * g / spring_rate, 2e-3f);
    // No reset: a step later it has hardly moved.
    trial.motion.soiling.wet = 0;
    EXPECT_LT(trial.step().tip().y, -3 * g / spring_rate);
    EXPECT_NEAR(trial.wait(3).tip().y, 0, 1e-4f);
}

TEST_P(Soiled, HeavyHairKeepsItsShapeAndLagsInProportionAndBouncyHairRingsOn) {
    const auto trial_with = [&](float weight, float bounce) {
        Groom groom = groom_of({bristle});
        groom.follicles = {{.weight = weight, .bounce = bounce}};
        Trial trial(GetParam(), groom);
        trial.dynamics = sprung;
        return trial;
    };
    Trial heavy = trial_with(3, 0);
    EXPECT_NEAR(heavy.wait(1).tip().y, 0, 1e-4f);
    heavy.forces.gravity.z = 5;
    EXPECT_NEAR(heavy.wait(3).tip().z, 3 * 5 / spring_rate, 1e-3f);

    std::vector<float> swings;
    for (const float bounce : {0.0f, 1.0f}) {
        Trial trial = trial_with(10, bounce);
        trial.forces.gravity.z = 5;
        trial.wait(1);
        float most = 0;
        for (int i = 0; i < 40; ++i) most = std::max(most, std::abs(trial.step().tip().z - 50 / spring_rate));
        swings.push_back(most);
    }
    EXPECT_GT(swings[1], 5 * swings[0]);
}

TEST_P(Soiled, WaterAndDirtDrawTipsToTheirGuideWhereTheMeshHasThem) {
    const Model model = scalp();
    Groom groom = groom_of({line({0, 0, 0}, {0, 0.1f, 0}, 5), line({0.02f, 0, 0}, {0, 0.1f, 0}, 5)});
    groom.guides = {0};
    groom.links.resize(2);
    Trial trial(GetParam(), groom, &model);
    trial.dynamics.simulate = false;
    std::vector<glm::vec2> factors(model.mesh.vertices.size(), {1, 0});
    trial.motion.soiling = {.wet = 1, .vertices = factors};
    EXPECT_NEAR(trial.step().tip().x, 0.05f * 0.02f, 1e-4f);
    trial.motion.soiling = {.dirt = 1, .vertices = factors};
    EXPECT_NEAR(trial.step().tip().x, 0.02f, 1e-4f);
    trial.motion.soiling = {.dirt = 1};
    EXPECT_NEAR(trial.step().tip().x, 0.4f * 0.02f, 1e-4f);
}

}  // namespace
}  // namespace keratin::test
