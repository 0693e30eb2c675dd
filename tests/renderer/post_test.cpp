// Exposure, softening, glow, shafts and fog.
#include <glm/gtc/color_space.hpp>

#include "renderer/studio.h"

namespace keratin::test {
namespace {

class Effects : public Studio {
protected:
    /// A white card that shows the environment's radiance.
    void load_card(float width, float radiance) {
        const Model model = card(width);
        load(&model, {});
        environment = glm::vec3(radiance);
    }
    /// Linear again, from the sRGB that is shown.
    LinearImage shown(PostSettings post, glm::uvec2 size = {96, 96}, float seconds = 0, History* exposure = nullptr,
                      std::uint32_t samples = 1) {
        post.tone_mapping = ToneMapping::clamp;
        must(update(seconds));
        const Targets targets = add_view(view, size, samples);
        must(renderer().draw_fog(graph, view, targets, fog));
        const ImageHandle output = graph.create_image("output", {size.x, size.y, VK_FORMAT_R32G32B32A32_SFLOAT});
        must(renderer().post_process(graph, targets.color, output, post, exposure));
        LinearImage image{size.x, size.y, read_back<glm::vec4>(graph, output, std::size_t{size.x} * size.y)};
        for (glm::vec4& pixel : image.pixels) pixel = glm::convertSRGBToLinear(pixel);
        return image;
    }

    View view = front_view(1);
    Fog fog;
};

TEST_F(Effects, KeepAConstantPictureConstantAtOddSizes) {
    load_card(2, 0.3f);
    const PostSettings all{.softening = 0.5f, .glow = 1, .glow_threshold = 0.2f, .blur_size = 0.1f, .shafts = 1};
    for (const glm::uvec2 size : {glm::uvec2(1, 1), {2, 5}, {37, 23}}) {
        for (const std::uint32_t samples : {1u, 4u}) {
            for (const glm::vec4& pixel : shown(all, size, 0, nullptr, samples).pixels)
                ASSERT_NEAR(pixel.r, 0.5f, 0.01f);
        }
    }
}

TEST_F(Effects, ExposureFindsMiddleGreyAndAdaptsAtAnyFrameRate) {
    const PostSettings adapting{.auto_exposure = 1, .adaptation = 0.5f};
    for (const int frames : {1, 5}) {
        History exposure;
        load_card(2, 16);
        EXPECT_NEAR(at(shown(adapting, {8, 8}, 0, &exposure), 4, 4).r, 0.18f, 0.004f);
        // Two stops darker; after one time constant it is still 2 / e of them short.
        environment = glm::vec3(4.0f);
        float last = 0;
        for (int i = 0; i < frames; ++i)
            last = at(shown(adapting, {8, 8}, 0.5f / static_cast<float>(frames), &exposure), 4, 4).r;
        EXPECT_NEAR(last, 0.18f * std::exp2(-2 / std::exp(1.0f)), 0.003f);
    }
    EXPECT_NEAR(at(shown({.exposure = -2, .auto_exposure = 0.5f}, {8, 8}), 4, 4).r, std::sqrt(4 * 0.18f) / 4, 0.004f);
}

TEST_F(Effects, SofteningKeepsTheLightAndGlowSpreadsWhatIsAboveItsThreshold) {
    load_card(0.25f, 0.5f);
    const LinearImage sharp = shown({});
    const LinearImage soft = shown({.softening = 1, .blur_size = 0.08f});
    EXPECT_NEAR(sum(soft).r / sum(sharp).r, 1, 0.02f);
    // One standard deviation beyond an edge, and midway between two that are 1.56 of them to each side.
    EXPECT_NEAR(at(soft, 67, 48).r, 0.5f * 0.165f * 0.88f, 0.012f);
    EXPECT_EQ(largest_difference(shown({.glow = 1, .glow_threshold = 0.5f}), sharp), 0);
    EXPECT_NEAR(sum(shown({.glow = 1, .glow_threshold = 0.25f, .blur_size = 0.05f})).r / sum(sharp).r, 1.5f, 0.02f);
}

TEST_F(Effects, WhatStandsBeforeTheSourceOfShaftsDarkensTheRaysBehindIt) {
    const PostSettings rays{.shafts = 0.5f, .shaft_source = {0.5f, 0}};
    load_card(1e-4f, 0);
    const LinearImage open = shown(rays);
    load_card(0.3f, 0);
    const LinearImage blocked = shown(rays);
    EXPECT_LT(mean(blocked, {42, 66}, {54, 76}).r, 0.85f * mean(open, {42, 66}, {54, 76}).r);
    EXPECT_NEAR(mean(blocked, {0, 0}, {96, 24}).r / mean(open, {0, 0}, {96, 24}).r, 1, 1e-3f);
}

TEST_F(Effects, FogFollowsBeersLawThinsWithHeightAndLeavesTheBackground) {
    load_card(0.5f, 0);
    fog = {.density = 0.1f, .color = glm::vec3(1.0f)};
    for (const std::uint32_t samples : {1u, 4u}) {
        const LinearImage hazy = shown({}, {32, 32}, 0, nullptr, samples);
        EXPECT_NEAR(at(hazy, 16, 16).r, 1 - std::exp(-0.9f), 0.006f);
        EXPECT_LT(at(hazy, 2, 2).r, 1e-3f);
    }
    // From 3 m up, 5 m away: the mean of exp(-y) on the way down is (1 - exp(-3)) / 3.
    view = look_at({0, 3, 4}, {0, 0, 0}, 0.01f, 1, 0.01f);
    fog.falloff = 1;
    EXPECT_NEAR(at(shown({}, {9, 9}), 4, 4).r, 1 - std::exp(-0.5f * 0.3167f), 0.004f);
    EXPECT_ERROR(renderer().draw_fog(graph, view, {}, {.density = -1}), "the fog: density");
}

}  // namespace
}  // namespace keratin::test
