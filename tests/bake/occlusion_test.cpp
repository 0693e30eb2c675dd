#include <keratin/bake.h>

#include <algorithm>

#include "support/files.h"
#include "support/shapes.h"

namespace keratin::test {
namespace {

/// An obstacle, and after its vertices one that faces up from `place`.
Model probed(Mesh obstacle, const glm::vec3& place) {
    obstacle.vertices.push_back({.position = place});
    return one_part(std::move(obstacle));
}

const glm::mat3 standing(0, 0, 1, 1, 0, 0, 0, 1, 0);

TEST(AmbientOcclusion, IsOneHalfBesideARightAngledWall) {
    Model model = probed(plane(200, 1, standing), {0.05f, 0, 0});
    ASSERT_OK(bake_ambient_occlusion(model));
    RecordProperty("openness", std::to_string(model.mesh.openness.back()));
    EXPECT_NEAR(model.mesh.openness.back(), 0.5f, 0.01f);
    EXPECT_EQ(model.mesh.openness.front(), 1);
}

TEST(AmbientOcclusion, BallOverheadHidesTheSquareOfItsAngularRadiussSine) {
    for (const float height : {1.3f, 2.0f, 4.0f}) {
        Model model = probed(sphere(40), {0, -height, 0});
        ASSERT_OK(bake_ambient_occlusion(model, {.parallel_for = on_three_threads}));
        EXPECT_NEAR(model.mesh.openness.back(), 1 - 1 / (height * height), 0.01f);
    }
}

TEST(AmbientOcclusion, LensesAndWhatIsBeyondItsReachHideNothing) {
    Model model = probed(sphere(8), {0, -2, 0});
    ASSERT_OK(bake_ambient_occlusion(model, {.reach = 0.9f}));
    EXPECT_EQ(model.mesh.openness.back(), 1);
    model.materials[0].shading = SurfaceShading::lens;
    ASSERT_OK(bake_ambient_occlusion(model));
    EXPECT_EQ(model.mesh.openness.back(), 1);
}

TEST(AmbientOcclusion, EachShapeHasThatOfTheMeshInItsPose) {
    Model model = probed(sphere(24), {0, -2, 0});
    model.mesh.shapes = {{"ball rises"}, {"probe rises", {{625, {0, 0.5f, 0}}}}, {"nothing"}};
    for (std::uint32_t i = 0; i < 625; ++i) model.mesh.shapes[0].offsets.push_back({i, {0, 2, 0}});
    std::vector<float> shares;
    ASSERT_OK(bake_ambient_occlusion(model, {.progress = [&](float share) { shares.push_back(share); }}));
    const auto with = [&](std::size_t shape) {
        return model.mesh.openness.back() + model.mesh.shapes[shape].openness.back().change;
    };
    EXPECT_NEAR(with(0), 1 - 1 / 16.0f, 0.01f);
    EXPECT_NEAR(with(1), 1 - 1 / 2.25f, 0.01f);
    EXPECT_TRUE(model.mesh.shapes[2].openness.empty());
    EXPECT_THAT(shares, testing::ElementsAre(0.25f, 0.5f, 0.75f, 1.0f));
}

TEST(AmbientOcclusion, NamesABadOption) {
    Model model = one_part(sphere(4));
    EXPECT_ERROR(bake_ambient_occlusion(model, {.directions = 3}), "directions is 3");
    EXPECT_ERROR(bake_ambient_occlusion(model, {.reach = 0}), "reach");
    EXPECT_TRUE(model.mesh.openness.empty());
}

}  // namespace
}  // namespace keratin::test
