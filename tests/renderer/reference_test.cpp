// Whole scenes against their path-traced pictures, and against themselves a moment later.
#include <glm/gtc/quaternion.hpp>

#include "app/offscreen.h"
#include "renderer/studio.h"

namespace keratin::test {
namespace {

/// The means of 8x8 blocks, which average the path tracer's noise away.
LinearImage blocks_of(const LinearImage& image) {
    LinearImage blocks{image.width / 8, image.height / 8};
    for (std::uint32_t i = 0; i < blocks.width * blocks.height; ++i) {
        const glm::uvec2 corner = 8u * glm::uvec2(i % blocks.width, i / blocks.width);
        blocks.pixels.push_back(mean(image, corner, corner + 8u));
    }
    return blocks;
}

/// The sum of the differences over the sum of the reference, in the channels that have a weight.
double error(const LinearImage& image, const LinearImage& reference, const glm::vec4& weights = {1, 1, 1, 0}) {
    double total = 0;
    for (std::size_t i = 0; i < image.pixels.size(); ++i)
        total += glm::dot(glm::abs(image.pixels[i] - reference.pixels.at(i)), weights);
    return total / glm::dot(sum(reference), weights);
}

class Shot {
public:
    explicit Shot(const std::filesystem::path& file)
        : offscreen_(must(Offscreen::create(device(), must(load_scene(file))))) {
        scene().post.transparent = true;
    }

    Scene& scene() { return offscreen_.scene(); }
    LinearImage draw(std::uint32_t size = 512) {
        offscreen_.expect_size(size, size);
        must(offscreen_.step(0));
        return must(offscreen_.draw_linear(size, size));
    }

private:
    Offscreen offscreen_;
};

/// Its first picture and how far that is from the path tracer's.
struct SharedShot : Shot {
    explicit SharedShot(const std::string& name) : Shot(shared_path("reference/" + name + ".json")), image(draw()) {
        const LinearImage reference = must(load_exr(shared_path("reference/" + name + ".exr")));
        color = error(blocks_of(image), blocks_of(reference));
        coverage = error(image, reference, {0, 0, 0, 1});
        testing::Test::RecordProperty(name, testing::PrintToString(std::array{color, coverage}));
    }

    LinearImage image;
    double color = 0;
    double coverage = 0;
};

TEST(Reference, LambertHeadIsWithinThreePercentInColour) {
    REQUIRE_SHARED();
    EXPECT_LT(SharedShot("lambert-head").color, 0.03);
}

TEST(Reference, ThinHairIsWithinEightPercentAndKeepsItsCoverageAsTheCameraMovesHalfAPixel) {
    REQUIRE_SHARED();
    SharedShot shot("thin-single");
    EXPECT_LT(shot.coverage, 0.08);
    EXPECT_LT(shot.color, 0.08);

    Camera& camera = shot.scene().camera;
    const glm::vec3 ahead = camera.target - camera.position;
    const glm::vec3 half_pixel =
        glm::normalize(glm::cross(ahead, {0, 1, 0})) * glm::length(ahead) * std::tan(camera.fov_y / 2) / 512.0f;
    camera = {camera.position + half_pixel, camera.target + half_pixel, camera.fov_y};
    const LinearImage moved = shot.draw();
    const float change = std::abs(sum(moved).a / sum(shot.image).a - 1);
    EXPECT_GT(error(moved, shot.image, {0, 0, 0, 1}), 0.01);
    EXPECT_LT(change, 0.005f);
    RecordProperty("change", testing::PrintToString(change));
}

TEST(Reference, DenseHairIsWithinTwentyPercentInColour) {
    REQUIRE_SHARED();
    for (const char* name : {"brown-single", "brown-front", "blond-back", "blond-sky"})
        EXPECT_LT(SharedShot(name).color, 0.2) << name;
}

TEST(Reference, BlondHairIsWithinTwentyPercentAndDoesNotFlickerAsItsLightTurns) {
    REQUIRE_SHARED();
    SharedShot shot("blond-front");
    EXPECT_LT(shot.color, 0.2);
    LinearImage last = blocks_of(shot.image);
    double worst = 0;
    for (const glm::vec3& axis : {glm::vec3(0, 1, 0), glm::vec3(0, 1, 0), glm::vec3(1, 0, 0), glm::vec3(0, 0, 1)}) {
        glm::vec3& direction = shot.scene().lights[0].direction;
        direction = glm::angleAxis(glm::radians(0.1f), glm::normalize(glm::cross(direction, axis))) * direction;
        const LinearImage now = blocks_of(shot.draw());
        worst = std::max(worst, error(now, last));
        last = now;
    }
    EXPECT_THAT(worst, testing::AllOf(testing::Gt(0.0), testing::Lt(0.02)));
    RecordProperty("change", testing::PrintToString(worst));
}

// docs/measurements.md says how the pictures in traced/ are made.
TEST(Reference, OtherGroomsColoursAndLightsAreWithinTwentyFivePercent) {
    REQUIRE_SHARED();
    const Scratch scratch;
    std::filesystem::create_directory_symlink(std::filesystem::absolute(shared_path("data")), scratch.path("data"));
    std::filesystem::copy(KERATIN_TRACED, scratch.path(""));
    for (const std::string name :
         {"black-smooth", "brown-sky", "mohawk", "pale-head", "red-rough", "thin-sun", "white-side", "white-sky"}) {
        const double color =
            error(blocks_of(Shot(scratch.path(name + ".json")).draw(256)), must(load_exr(scratch.path(name + ".exr"))));
        EXPECT_LT(color, 0.25) << name;
        RecordProperty(name, testing::PrintToString(color));
    }
}

}  // namespace
}  // namespace keratin::test
