// The tile rasteriser, against the areas that strands cover.
#include <random>

#include "renderer/studio.h"

namespace keratin::test {
namespace {

using HairRaster = Studio;

/// One unit is one pixel.
constexpr glm::uvec2 size(64, 64);
const View pixels = front_view(64);

Groom straight_hair(const glm::vec3& from, const glm::vec3& to, int points, float radius) {
    std::vector<glm::vec3> along;
    along.reserve(static_cast<std::size_t>(points));
    for (int i = 0; i < points; ++i)
        along.push_back(glm::mix(from, to, static_cast<float>(i) / static_cast<float>(points - 1)));
    Groom groom;
    add_strand(groom, along, radius);
    return groom;
}

/// Arcs in a ball of radius about 1.
Groom tangle(std::uint32_t strands, float radius) {
    std::mt19937 random(7);
    std::uniform_real_distribution<float> unit(-0.5f, 0.5f);
    const auto any = [&] { return glm::vec3{unit(random), unit(random), unit(random)}; };
    Groom groom;
    for (std::uint32_t i = 0; i < strands; ++i) {
        const glm::vec3 middle = any();
        const glm::vec3 along = any();
        const glm::vec3 bend = 0.3f * any();
        add_strand(groom, {middle - along + bend, middle - 0.3f * along, middle + 0.3f * along, middle + along + bend},
                   radius);
    }
    return groom;
}

TEST_F(HairRaster, AStrandCoversItsWidthTimesItsLengthAtAnyAngle) {
    for (const float radius : {0.02f, 0.4f, 3.0f}) {
        for (const float degrees : {0.0f, 10.0f, 45.0f, 90.0f, 118.0f}) {
            const glm::vec3 half =
                20.0f * glm::vec3(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)), 0);
            const glm::vec3 centre(0.3f, -0.1f, 0);
            load(nullptr, {straight_hair(centre - half, centre + half, 7, radius)});
            const float area = 2 * radius * 40;
            EXPECT_NEAR(sum(draw(pixels, size)).a, area, 0.02f * area) << radius << " at " << degrees;
        }
    }
}

TEST_F(HairRaster, EachPixelHasTheAreaThatABoxFilterGives) {
    const glm::vec2 direction = glm::normalize(glm::vec2(2, 1));
    load(nullptr, {straight_hair(glm::vec3(-50.0f * direction, 0), glm::vec3(50.0f * direction, 0), 11, 0.7f)});
    const LinearImage image = draw(pixels, size);
    for (std::uint32_t pixel = 0; pixel < 64 * 64; ++pixel) {
        const glm::uvec2 xy(pixel % 64, pixel / 64);
        float inside = 0;
        for (int sample = 0; sample < 32 * 32; ++sample) {
            const glm::ivec2 cell(sample % 32, sample / 32);
            const glm::vec2 p = glm::vec2(xy) + (glm::vec2(cell) + 0.5f) / 32.0f - 32.0f;
            inside += std::abs(direction.x * -p.y - direction.y * p.x) < 0.7f ? 1.0f / (32 * 32) : 0.0f;
        }
        ASSERT_NEAR(image.pixels[pixel].a, inside, 0.015f) << xy.x << ", " << xy.y;
    }
}

TEST_F(HairRaster, FollowsTheCurveThroughFewPointsWithNoCracksAtJoints) {
    std::vector<glm::vec3> ring;
    for (int i = -1; i <= 13; ++i) {
        const float angle = glm::two_pi<float>() * static_cast<float>(i) / 12;
        ring.emplace_back(25 * std::cos(angle), 25 * std::sin(angle), 0);
    }
    Groom groom;
    add_strand(groom, ring, 3);
    load(nullptr, {groom});
    const LinearImage image = draw(pixels, size);
    // A chord would stray 0.85 pixels from the circle.
    for (std::uint32_t pixel = 0; pixel < 64 * 64; ++pixel) {
        const glm::uvec2 xy(pixel % 64, pixel / 64);
        const float off = std::abs(glm::length(glm::vec2(xy) - 31.5f) - 25);
        if (xy.x > 48 || (off > 2.0f && off < 4.0f)) continue;
        ASSERT_NEAR(image.pixels[pixel].a, off < 3 ? 1.0f : 0.0f, 0.02f) << xy.x << ", " << xy.y;
    }
}

TEST_F(HairRaster, TaperTakesItsShareOfTheArea) {
    load(nullptr, {straight_hair({0, 20, 0}, {0, -20, 0}, 9, 2)});
    materials[0].taper = 1;
    EXPECT_NEAR(sum(draw(pixels, size)).a, 0.5f * 4 * 40, 1.0f);
}

TEST_F(HairRaster, BlendsNearOverFarWhateverTheOrderOfTheGrooms) {
    environment = glm::vec3(1);
    const HairMaterial red{.shading = HairShading::kajiya_kay, .absorption = {0, 50, 50}};
    const HairMaterial blue{.shading = HairShading::kajiya_kay, .absorption = {50, 50, 0}};
    for (const float red_z : {-0.001f, 0.001f}) {
        load(nullptr,
             {straight_hair({-30, 0, red_z}, {30, 0, red_z}, 2, 2), straight_hair({0, -30, 0}, {0, 30, 0}, 2, 2)});
        materials = {red, blue};
        const glm::vec4 crossing = at(draw(pixels, size), 32, 32);
        EXPECT_GT(red_z > 0 ? crossing.r : crossing.b, 0.3f);
        EXPECT_LT(red_z > 0 ? crossing.b : crossing.r, 0.05f);  // Each mirrors 4.7% of the sky.
    }
}

TEST_F(HairRaster, ThinLayersMultiplyTheirTransparency) {
    // Far more strands in one tile than one batch holds.
    Groom groom;
    for (int i = 0; i < 300; ++i)
        add_strand(groom, {{0.5f, 30, 0.01f * static_cast<float>(i)}, {0.5f, -30, 0}}, 0.002f);
    load(nullptr, {groom});
    EXPECT_NEAR(at(draw(pixels, size), 32, 20).a, 1 - std::pow(1 - 0.004f, 300.0f), 0.003f);
}

TEST_F(HairRaster, IsHiddenWhereItPassesBehindAMesh) {
    const Model black = card(200, {.shading = SurfaceShading::lambert, .color = glm::vec3(0)});
    environment = glm::vec3(1);
    load(&black, {straight_hair({-30, 0, 3}, {30, 0, -3}, 2, 2)});
    for (const std::uint32_t samples : {1u, 4u}) {
        const LinearImage image = draw(pixels, size, samples);
        EXPECT_GT(at(image, 31, 32).r, 0.005f);
        EXPECT_EQ(mean(image, {32, 0}, size).r, 0.0f);
    }
}

TEST_F(HairRaster, LeavesTheEdgeOfAMeshInFrontAntiAliased) {
    environment = glm::vec3(1);
    // The card's edge halves a column of pixels.
    const Model black = card(21, {.shading = SurfaceShading::lambert, .color = glm::vec3(0)});
    load(&black, {straight_hair({-30, 0, -3}, {30, 0, -3}, 2, 3)});
    const LinearImage image = draw(pixels, size, 4);
    EXPECT_NEAR(at(image, 42, 32).r / at(image, 43, 32).r, 0.5f, 0.03f);
    EXPECT_NEAR(at(image, 42, 32).a, 1.0f, 0.01f);
}

TEST_F(HairRaster, WritesDepthWhereItHidesHalfAPixel) {
    load(nullptr, {straight_hair({0.5f, 30, 2}, {0.5f, -30, 2}, 3, 0.8f)});
    ASSERT_OK(update());
    const std::vector<float> depth = read_back<float>(graph, add_view(pixels, size, 1).depth, 64 * 64);
    EXPECT_NEAR(depth[64 * 20 + 32], (8.0f - 1) / (20 - 1), 1e-5f);
    EXPECT_EQ(depth[64 * 20 + 33], 1.0f);  // Three tenths covered.
}

TEST_F(HairRaster, StandardReversedAndInfiniteDepthAgree) {
    const Model model = card(1);
    load(&model, {tangle(200, 0.004f)});
    lights = {{.direction = {-1, -1, -2}}};
    View view = look_at({1, 0.5f, 3}, {0, 0, 0}, 0.6f, 1, 0.1f);
    const LinearImage infinite = draw(view, size, 4);
    EXPECT_GT(sum(infinite).r, 10.0f);
    for (const auto& [near_plane, far_plane] : {std::pair(0.1f, 50.0f), {50.0f, 0.1f}}) {
        view.clip_from_view =
            glm::scale(glm::mat4(1.0f), {1, -1, 1}) * glm::perspectiveRH_ZO(0.6f, 1.0f, near_plane, far_plane);
        EXPECT_LT(largest_difference(draw(view, size, 4), infinite), 1.0f / 255);
    }
}

TEST_F(HairRaster, TheOrderOfStrandsLeavesNoTrace) {
    lights = {{.direction = {-1, -1, -2}}};
    const Groom groom = tangle(1500, 0.004f);
    Groom reversed;
    for (auto last = groom.points.end(); last != groom.points.begin(); last -= 4)
        add_strand(reversed, {last - 4, last}, 0.004f);
    load(nullptr, {groom});
    const LinearImage first = draw(front_view(2), size);
    load(nullptr, {reversed});
    EXPECT_LT(largest_difference(draw(front_view(2), size), first), 1.0f / 255);
}

TEST_F(HairRaster, ClipsAStrandThatRunsPastTheCamera) {
    // A rail under the camera is a wedge that widens from the horizon: 0.2 pixels for each pixel down.
    load(nullptr, {straight_hair({0, -1, 50}, {0, -1, -1000}, 2, 0.1f)});
    const LinearImage image = draw(look_at({0, 0, 0}, {0, 0, -1}, glm::half_pi<float>(), 1, 0.01f), size);
    EXPECT_EQ(mean(image, {0, 0}, {64, 31}).a, 0.0f);
    EXPECT_NEAR(64 * mean(image, {0, 56}, {64, 57}).a, 0.2f * 24.5f, 0.2f);
}

TEST_F(HairRaster, DrawsAnySizeOfTarget) {
    load(nullptr, {straight_hair({0, 90, 0}, {0, -90, 0}, 4, 90)});
    for (const glm::uvec2 odd : {glm::uvec2(1, 1), {13, 7}, {9, 65}}) {
        const float aspect = static_cast<float>(odd.x) / static_cast<float>(odd.y);
        EXPECT_NEAR(mean(draw(look_at({0, 0, 9}, {0, 0, 0}, 1, aspect, 1), odd, 4), {0, 0}, odd).a, 1.0f, 1e-3f);
    }
}

TEST_F(HairRaster, DegenerateStrandsLeaveThePictureFinite) {
    Groom groom;
    add_strand(groom, {{0, 0, 0}}, 1);
    add_strand(groom, {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}}, 1);
    add_strand(groom, {{5, 5, 0}, {5, 5, 3}}, 1);
    add_strand(groom, {{-9, 0, 0}, {-9, 9, 0}, {-9, 0, 0}}, 0);
    load(nullptr, {groom});
    lights = {{.direction = {0, 0, -1}}, {.direction = {0, 1, 0}}};
    dynamics[0].simulate = settings.multiple_scattering = true;
    step(0);
    step(0.1f);
    const LinearImage image = draw(pixels, size);
    EXPECT_LT(largest_difference(image, image), 1.0f);
}

TEST_F(HairRaster, WithATenthOfTheMemoryThereAreNoHolesAndItSaysSo) {
    load(nullptr, {tangle(30000, 0.001f)});
    const LinearImage whole = draw(front_view(2), {256, 256});
    draw(front_view(2), {256, 256});
    EXPECT_THAT(take_warnings(), testing::IsEmpty());
    settings.hair_memory_mib = 1;
    const LinearImage thinned = draw(front_view(2), {256, 256});
    draw(front_view(2), {256, 256});
    EXPECT_THAT(take_warnings(), testing::ElementsAre(testing::HasSubstr("hair_memory_mib")));
    for (std::uint32_t tile = 0; tile < 32 * 32; ++tile) {
        const glm::uvec2 corner = 8u * glm::uvec2(tile % 32, tile / 32);
        if (mean(whole, corner, corner + 8u).a < 0.999f) continue;
        ASSERT_GT(mean(thinned, corner, corner + 8u).a, 0.5f) << corner.x << ", " << corner.y;
    }
    EXPECT_NEAR(sum(thinned).a, sum(whole).a, 0.1f * sum(whole).a);
}

}  // namespace
}  // namespace keratin::test
