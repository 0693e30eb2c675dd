// Skin on a real scan.
#include "app/offscreen.h"
#include "renderer/studio.h"
#include "support/faces.h"

namespace keratin::test {
namespace {

TEST(Scan, BackLightComesThroughItsEarAndNotThroughItsSkull) {
    REQUIRE_SHARED();
    Offscreen offscreen =
        must(Offscreen::create(device(), must(load_face(KERATIN_FACES, "scan-back", shared_path("")))));
    EXPECT_THAT(take_warnings(), testing::IsEmpty());
    const auto picture = [&] {
        must(offscreen.step(0));
        return must(offscreen.draw_linear(128, 152));
    };
    const LinearImage glowing = picture();
    offscreen.scene().characters[0].model->materials[0].skin.transmission = 0;
    const LinearImage opaque = picture();
    const auto gain = [&](glm::uvec2 low, glm::uvec2 high) {
        return mean(glowing, low, high) / mean(opaque, low, high);
    };
    EXPECT_GT(gain({98, 66}, {104, 82}).r, 1.5f);
    EXPECT_LT(gain({98, 66}, {104, 82}).b, 1.05f);
    EXPECT_NEAR(gain({20, 20}, {60, 45}).r, 1, 0.01f);
}

}  // namespace
}  // namespace keratin::test
