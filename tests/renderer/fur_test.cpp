// Shells, fins, marching and ribbons.
#include <keratin/fur.h>

#include "fur/coat_pass.h"
#include "renderer/studio.h"

namespace keratin::test {
namespace {

constexpr std::array coat_methods{HairMethod::shells, HairMethod::marched};
constexpr std::array fur_methods{HairMethod::strands, HairMethod::ribbons, HairMethod::shells, HairMethod::marched};

class Fur : public Studio {
protected:
    Fur() {
        lights = {{.direction = {-0.5f, -0.6f, -0.6f}, .intensity = 3}};
        environment = glm::vec3(0.3f);
        settings = {.shadow_size = 256, .hair_shadow_size = 128};
    }

    static FurOptions pelage(std::uint32_t strands = 8000) {
        return {.strands = strands,
                .length = {0.3f, 0.3f},
                .root_color = {{0.4f, 0.2f, 0.1f}},
                .tip_color = {{0.7f, 0.45f, 0.25f}},
                .skin_color = false,
                .nose = glm::vec3(0, 3, 0),
                .shape = {.guides = 200, .volume = {.size = 64, .width = 1, .density = 200}}};
    }
    /// The skin is black.
    void grow(Model model, const FurOptions& options) {
        model.materials = {{.shading = SurfaceShading::lambert, .color = glm::vec3(0.0f)}};
        load(&model, {must(grow_fur(model, options))});
        materials = {{.shading = HairShading::kajiya_kay, .absorption = glm::vec3(0.0f), .method = HairMethod::shells}};
    }
    LinearImage picture(HairMethod method, float width = 3, std::uint32_t size = 96, std::uint32_t samples = 1) {
        materials[0].method = method;
        return draw(front_view(width), glm::uvec2(size), samples);
    }
    /// With no skin, so that alpha is the fur's own coverage. What is above `cut_at` in Z is left out.
    LinearImage fur_alone(HairMethod method, float width, std::uint32_t size, float cut_at = 9) {
        materials[0].method = method;
        View view = front_view(width);
        view.clip_from_view = glm::orthoRH_ZO(-width / 2, width / 2, width / 2, -width / 2, 10 - cut_at, 20.0f);
        must(update());
        const Targets targets{graph.create_image("color", {size, size}),
                              graph.create_image("depth", {size, size, VK_FORMAT_D32_SFLOAT})};
        graph.add_raster("clear", {targets.color, glm::vec4(0.0f)}, {targets.depth, glm::vec4(1.0f)});
        must(renderer().draw_hair(graph, view, targets));
        const ImageHandle output = graph.create_image("output", {size, size, VK_FORMAT_R32G32B32A32_SFLOAT});
        must(renderer().post_process(graph, targets.color, output,
                                     {.tone_mapping = ToneMapping::raw, .transparent = true}));
        return {size, size, read_back<glm::vec4>(graph, output, std::size_t{size} * size)};
    }
    /// The sum of each method's picture, over that of the strands'.
    static std::vector<glm::vec4> relative_sums(const std::function<LinearImage(HairMethod)>& draw_by) {
        std::vector<glm::vec4> sums;
        const glm::vec4 strands = sum(draw_by(HairMethod::strands));
        for (const HairMethod method : {HairMethod::ribbons, HairMethod::shells, HairMethod::marched}) {
            const glm::vec4& ratio = sums.emplace_back(sum(draw_by(method)) / strands);
            std::printf("  method %d: red %.3f, blue %.3f, coverage %.3f\n", static_cast<int>(method), ratio.r, ratio.b,
                        ratio.a);
        }
        return sums;
    }
};

glm::vec2 centre_of_colour(const LinearImage& image) {
    glm::dvec3 total(0.0);
    for (std::uint32_t i = 0; i < image.pixels.size(); ++i)
        total += double{image.pixels[i].a} * glm::dvec3(i % image.width, i / image.width, 1);
    return glm::dvec2(total) / total.z;
}

/// The sum of the differences of blocks of 8 by 8, over that of the first picture.
float block_difference(const LinearImage& a, const LinearImage& b, bool mirrored = false) {
    glm::vec2 sums(0.0f);
    for (std::uint32_t y = 0; y < a.height; y += 8) {
        for (std::uint32_t x = 0; x < a.width; x += 8) {
            const std::uint32_t other = mirrored ? a.width - 8 - x : x;
            const glm::vec3 first = mean(a, {x, y}, {x + 8, y + 8});
            sums +=
                glm::vec2(glm::distance(first, glm::vec3(mean(b, {other, y}, {other + 8, y + 8}))), glm::length(first));
        }
    }
    return sums.x / sums.y;
}

TEST_F(Fur, AllMethodsAgreeOnABallInCoverageAndColour) {
    grow(one_part(sphere(24)), pelage());
    for (const HairShading shading : {HairShading::kajiya_kay, HairShading::marschner}) {
        SCOPED_TRACE(static_cast<int>(shading));
        materials[0].shading = shading;
        const std::vector<glm::vec4> ratios = relative_sums([&](HairMethod method) { return picture(method, 3, 128); });
        for (const glm::vec4& ratio : {ratios[0], ratios[1], ratios[2], ratios[2] / ratios[1]}) {
            for (int channel = 0; channel < 4; ++channel) EXPECT_NEAR(ratio[channel], 1, channel == 3 ? 0.1f : 0.15f);
        }
    }
}

TEST_F(Fur, AllMethodsAgreeOnTheCoverageOfTheFurAlone) {
    grow(card(2), pelage());
    for (const float width : {1.0f, 0.25f}) {
        materials[0].width_scale = width;
        for (const glm::vec4& ratio : relative_sums([&](HairMethod method) { return fur_alone(method, 1.4f, 96); }))
            EXPECT_NEAR(ratio.a, 1, 0.1f);
    }
}

TEST_F(Fur, ACoatHidesWhatItsFibresWouldWithAnyNumberOfShells) {
    // 8,000 hairs of 0.2 by 0.002 on an area of 4, at 30 degrees to it.
    FurOptions options = pelage();
    options.length = {0.2f};
    options.root_width = {0.002f};
    options.tip_width = {1};
    options.elevation = {0.5236f};
    options.clump = options.frizz = {};
    options.nose.reset();
    grow(card(2), options);
    const float expected = 1 - std::exp(-0.8f * std::cos(0.5236f));
    for (const HairMethod method : coat_methods) {
        for (const std::uint32_t shells : {2u, 8u, 32u}) {
            materials[0].shells = shells;
            EXPECT_NEAR(sum(fur_alone(method, 1.2f, 64)).a / (64 * 64), expected, 0.05f) << shells;
        }
    }
}

TEST_F(Fur, ShellsAreFewerFarAwayAndKeepTheColour) {
    EXPECT_EQ(shell_count(8, 100), 8u);
    EXPECT_EQ(shell_count(8, 3.5f), 4u);
    EXPECT_EQ(shell_count(8, 0.01f), 1u);
    grow(one_part(sphere(24)), pelage());
    const glm::vec4 near = sum(picture(HairMethod::shells, 3, 128)) / 64.0f;
    const glm::vec4 far = sum(picture(HairMethod::shells, 3, 16, 4));
    EXPECT_NEAR(far.r / near.r, 1, 0.15f);
    EXPECT_NEAR(far.a / near.a, 1, 0.1f);
}

TEST_F(Fur, SplitAndWeldedSpheresLookTheSame) {
    grow(one_part(sphere(16)), pelage());
    const LinearImage welded = picture(HairMethod::shells);
    grow(one_part(split_faces(sphere(16))), pelage());
    const LinearImage split = picture(HairMethod::shells);
    EXPECT_LT(block_difference(welded, split), 0.03f);
    EXPECT_NEAR(sum(split).a / sum(welded).a, 1, 0.005f);
}

TEST_F(Fur, AMirroredMeshHasMirroredCombingAndLighting) {
    FurOptions options = pelage();
    options.nose.reset();
    options.azimuth = {1.2f};
    Model right = card(1.6f);
    Model left = right;
    for (Vertex& vertex : left.mesh.vertices) {
        vertex.position.x *= -1;
        vertex.tangent = {-1, 0, 0, -1};
    }
    for (const HairMethod method : coat_methods) {
        grow(right, options);
        const LinearImage first = picture(method);
        EXPECT_GT(block_difference(first, first, true), 0.12f);
        lights[0].direction.x *= -1;
        character.motion.world_from_character[0][0] = -1;
        EXPECT_LT(block_difference(first, picture(method), true), 0.02f);
        character.motion.world_from_character[0][0] = 1;
        grow(left, options);
        EXPECT_LT(block_difference(first, picture(method), true), 0.06f);
        lights[0].direction.x *= -1;
    }
}

TEST_F(Fur, ShellsAndFinsStandOutFromALimbThatIsBentSquare) {
    // A tube of radius 0.2 along X, whose half beyond the origin is turned to point up.
    Model limb = one_part(grid_mesh(24, [](float u, float v) {
        const glm::vec3 normal(0, std::cos(6.2831853f * v), -std::sin(6.2831853f * v));
        return Vertex{.position = glm::vec3(3 * u - 1.5f, 0, 0) + 0.2f * normal, .normal = normal};
    }));
    limb.skeleton = {{{}, {}}, {{0}, {1}}};
    for (const Vertex& vertex : limb.mesh.vertices) limb.mesh.influences.push_back({{vertex.position.x > 0}, {1}});
    FurOptions options = pelage(4000);
    options.nose.reset();
    options.elevation = {1.57f};
    grow(limb, options);
    const std::array bones{glm::mat4(1.0f), glm::rotate(glm::mat4(1.0f), glm::half_pi<float>(), {0, 0, 1})};
    character.motion.deformation.bones = bones;
    for (const bool fins : {false, true}) {
        materials[0].fins = fins;
        const LinearImage bent = picture(HairMethod::shells, 4, 128);
        // From 0.25 to 0.44 from each half's axis, on both of its sides.
        const float straight = mean(bent, {24, 50}, {44, 56}).a + mean(bent, {24, 72}, {44, 78}).a;
        EXPECT_GT(straight, 0.6f);
        EXPECT_NEAR(mean(bent, {50, 24}, {56, 44}).a, 0.5f * straight, 0.15f);
        EXPECT_NEAR(mean(bent, {72, 24}, {78, 44}).a, 0.5f * straight, 0.15f);
        EXPECT_EQ(mean(bent, {86, 16}, {128, 128}).a, 0);
    }
}

TEST_F(Fur, FinsShowOnlyAtTheSilhouetteAndTakeLightFromBehind) {
    grow(one_part(sphere(24)), pelage());
    lights[0].direction = {0, 0, 1};
    environment = glm::vec3(0.0f);
    const LinearImage finned = picture(HairMethod::shells);
    materials[0].fins = false;
    const LinearImage plain = picture(HairMethod::shells);
    EXPECT_EQ(mean(finned, {36, 36}, {60, 60}), mean(plain, {36, 36}, {60, 60}));
    EXPECT_LT(mean(finned, {36, 36}, {60, 60}).r, 1e-3f);
    EXPECT_GT(largest_difference(finned, plain), 0.2f);
    EXPECT_GT(mean(finned, {11, 44}, {15, 60}).r, 0.03f);
}

TEST_F(Fur, ShellsAreDarkerTowardTheSkinAndTakeTheColourMap) {
    Model model = card(2);
    model.textures = {{2, 1, {255, 0, 0, 255, 0, 0, 255, 255}}};
    FurOptions options = pelage();
    options.root_color = options.tip_color = {glm::vec3(0.5f)};
    grow(model, options);
    const glm::vec4 whole = sum(fur_alone(HairMethod::shells, 1.4f, 32));
    const glm::vec4 buried = sum(fur_alone(HairMethod::shells, 1.4f, 32, 0.05f));
    EXPECT_LT(buried.r / buried.a, 0.5f * whole.r / whole.a);

    materials[0] = {.shading = HairShading::kajiya_kay, .absorption = glm::vec3(0.0f), .color_map = 0};
    for (const HairMethod method : coat_methods) {
        const LinearImage dyed = picture(method, 2, 64);
        EXPECT_GT(mean(dyed, {12, 24}, {20, 40}).r, 3 * mean(dyed, {12, 24}, {20, 40}).b);
        EXPECT_GT(mean(dyed, {44, 24}, {52, 40}).b, 3 * mean(dyed, {44, 24}, {52, 40}).r);
    }
}

TEST_F(Fur, ShellsCastAShadowWiderThanTheSkinsAndTakeItOnTheirFarSide) {
    FurOptions options = pelage();
    options.elevation = {1.57f};
    options.nose.reset();
    grow(one_part(sphere(24)), options);
    lights[0].direction = {-1, 0, 0};
    environment = glm::vec3(0.0f);
    EXPECT_THAT(transmittance({{{-3, 0, 1.05f}}, {{-3, 0, 1.5f}}}),
                testing::ElementsAre(testing::Lt(0.05f), testing::Gt(0.99f)));
    const LinearImage lit = picture(HairMethod::shells);
    EXPECT_LT(mean(lit, {14, 42}, {22, 54}).r, 0.02f * mean(lit, {74, 42}, {82, 54}).r);
}

TEST_F(Fur, ShellsLagBehindASuddenMoveBounceAndSettleOnBothSolvers) {
    FurOptions options = pelage(2000);
    options.elevation = {1.57f};
    options.nose.reset();
    const Model model = card(1, {.shading = SurfaceShading::lambert});
    grow(model, options);
    const std::vector grooms{must(grow_fur(model, options))};
    dynamics = {{.stiffness = {0.3f, 0.3f}, .bend = {}, .drag = 0, .damping = 3}};
    for (const Solver solver : {Solver::gpu, Solver::cpu}) {
        character.character =
            must(renderer().create_character(must(renderer().create_asset({&model, grooms})), solver));
        character.motion.world_from_character[3].x = 0;
        const float rest = centre_of_colour(fur_alone(HairMethod::shells, 4, 64)).x;
        // It sets off at 1.5 m/s. The camera goes with it.
        std::vector<float> lags;
        for (int frame = 1; frame <= 200; ++frame) {
            character.motion.world_from_character[3].x = 0.025 * frame;
            step(1.0f / 60);
            if (frame != 6 && frame != 21 && frame != 200) continue;
            character.motion.world_from_character[3].x = 0;
            lags.push_back(centre_of_colour(fur_alone(HairMethod::shells, 4, 64)).x - rest);
            character.motion.world_from_character[3].x = 0.025 * frame;
            step(0);
        }
        EXPECT_THAT(lags, testing::ElementsAre(testing::Lt(-0.2f), testing::Gt(0.08f), testing::FloatNear(0, 0.03f)));
    }
}

TEST_F(Fur, WetFurIsDarkerAndShinierAndDirtyFurTakesTheDirtsColourWhereItIsSoiled) {
    const Model model = one_part(sphere(24));
    grow(model, pelage());
    std::vector<glm::vec2> right_half;
    for (const Vertex& vertex : model.mesh.vertices) right_half.emplace_back(vertex.position.x > 0 ? 1.0f : 0.0f);
    const auto left = [](const LinearImage& image) { return mean(image, {22, 36}, {34, 60}); };
    const auto right = [](const LinearImage& image) { return mean(image, {60, 36}, {74, 60}); };
    for (const HairMethod method : fur_methods) {
        SCOPED_TRACE(static_cast<int>(method));
        character.motion.soiling = {};
        const LinearImage clean = picture(method);
        character.motion.soiling = {.wet = 1, .vertices = right_half};
        const LinearImage wet = picture(method);
        EXPECT_LT(right(wet).r, 0.8f * right(clean).r);
        EXPECT_NEAR(left(wet).r / left(clean).r, 1, 0.05f);
        character.motion.soiling = {.dirt = 1, .dirt_color = {0.02f, 0.02f, 0.5f}, .vertices = right_half};
        const LinearImage dirty = picture(method);
        EXPECT_GT(right(dirty).b, right(dirty).r);
        EXPECT_NEAR(left(dirty).b / left(clean).b, 1, 0.05f);

        // Black hair shows only its highlight.
        materials[0].absorption = glm::vec3(50.0f);
        std::vector<float> shines;
        for (const Soiling& soiling : {Soiling{.wet = 1}, Soiling{}, Soiling{.dirt = 1, .dirt_color = {}}}) {
            character.motion.soiling = soiling;
            shines.push_back(sum(picture(method)).g);
        }
        materials[0].absorption = glm::vec3(0.0f);
        EXPECT_GT(shines[0], 1.2f * shines[1]);
        EXPECT_LT(shines[2], 0.7f * shines[1]);
    }
}

TEST_F(Fur, RibbonsAreSortedAcrossGroomsAndRepeatExactly) {
    Groom red = curtain(150, 0.03f, 0.2f);
    Groom blue = curtain(150, 0.03f, 0.1f);
    red.colors.assign(150, {{1, 0, 0}, {1, 0, 0}});
    blue.colors.assign(150, {{0, 0, 1}, {0, 0, 1}});
    lights.clear();
    for (const std::vector<Groom>& grooms : {std::vector{red, blue}, std::vector{blue, red}}) {
        load(nullptr, grooms);
        materials.assign(
            2, {.shading = HairShading::kajiya_kay, .absorption = glm::vec3(0.0f), .method = HairMethod::ribbons});
        const LinearImage first = draw(front_view(2), {48, 48});
        const glm::vec4 shown = mean(first, {8, 4}, {40, 24});
        EXPECT_GT(shown.r, 5 * shown.b);
        EXPECT_EQ(largest_difference(first, draw(front_view(2), {48, 48})), 0);
    }
}

TEST_F(Fur, ARibbonFollowsTheBSplineAndWritesDepthOnlyWhereItIsOpaque) {
    Groom bent;
    add_strand(bent, {{-1, 0, 0}, {-0.5f, 0, 0}, {0, 0.9f, 0}, {0.5f, 0, 0}, {1, 0, 0}}, 0.03f);
    load(nullptr, {bent});
    materials[0].method = HairMethod::ribbons;
    const LinearImage drawn = draw(front_view(2), {200, 200});
    // The spline peaks at two thirds of its control point, which is 40 pixels from the top; the point itself is at 10.
    EXPECT_EQ(mean(drawn, {90, 0}, {110, 30}).a, 0);
    EXPECT_GT(mean(drawn, {90, 40}, {110, 56}).a, 0.15f);

    must(update());
    const std::vector<float> depths =
        read_back<float>(graph, add_view(front_view(2), {200, 200}, 1).depth, std::size_t{200} * 200);
    int written = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        written += depths[i] < 1;
        ASSERT_TRUE(depths[i] == 1 || drawn.pixels[i].a > 0.7f);
    }
    EXPECT_GT(written, 50);
}

TEST_F(Fur, FourSamplesAndEveryDepthConventionShowTheSameFur) {
    grow(one_part(sphere(24)), pelage(3000));
    for (const HairMethod method : {HairMethod::shells, HairMethod::marched, HairMethod::ribbons}) {
        const LinearImage plain = picture(method);
        EXPECT_LT(block_difference(plain, picture(method, 3, 96, 4)), 0.03f);
        View reversed = front_view(3);
        reversed.clip_from_view = glm::orthoRH_ZO(-1.5f, 1.5f, 1.5f, -1.5f, 20.0f, 1.0f);
        EXPECT_LT(block_difference(plain, draw(reversed, {96, 96}, 4)), 0.03f);
    }
}

TEST_F(Fur, TheLightBufferKeepsTheColourAndItsRimGlowsOnlyAgainstALight) {
    grow(one_part(sphere(24)), pelage(3000));
    for (const HairMethod method : {HairMethod::shells, HairMethod::marched, HairMethod::ribbons}) {
        lights[0].direction = {-0.5f, -0.6f, -0.6f};
        settings.fur_light_buffer = false;
        const LinearImage direct = picture(method);
        settings.fur_light_buffer = true;
        settings.fur_rim = 1;
        EXPECT_NEAR(sum(picture(method)).r / sum(direct).r, 1, 0.15f);
        lights[0].direction = {0, 0, 1};
        const LinearImage rimmed = picture(method);
        settings.fur_rim = 0;
        const LinearImage plain = picture(method);
        EXPECT_GT(sum(rimmed).r, 1.05f * sum(plain).r);
        EXPECT_NEAR(mean(rimmed, {36, 36}, {60, 60}).r / mean(plain, {36, 36}, {60, 60}).r, 1,
                    method == HairMethod::ribbons ? 0.5f : 1e-3f);
        EXPECT_EQ(at(picture(method, 1, 1, 4), 0, 0).a, 1);
    }
}

TEST_F(Fur, MistakesAreNamed) {
    load(nullptr, {curtain(4, 0.01f, 0)});
    materials[0].method = HairMethod::shells;
    EXPECT_ERROR(update(), "hair_materials[0]: shells and marching need a model, and a groom with follicles");
    materials[0] = {.shells = 0};
    EXPECT_ERROR(update(), "shells");
    materials[0] = {};
    character.motion.soiling.wet = 2;
    EXPECT_ERROR(update(), "soiling: wet");
    const std::array<glm::vec2, 1> factors{};
    character.motion.soiling = {.vertices = factors};
    EXPECT_ERROR(update(), "soiling: vertices has 1 items");
}

TEST_F(Fur, AOneSidedSurfaceShowsOnlyItsFrontAlsoInAMirror) {
    const Model model = card(2, {.shading = SurfaceShading::lambert, .two_sided = false});
    load(&model, {});
    EXPECT_EQ(centre().a, 1);
    character.motion.world_from_character[0][0] = -1;
    EXPECT_EQ(centre().a, 1);
    character.motion.world_from_character[2][2] = -1;
    EXPECT_EQ(centre().a, 0);
}

}  // namespace
}  // namespace keratin::test
