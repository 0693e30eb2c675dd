#include <keratin/io.h>

#include "program.h"

namespace keratin::test {
namespace {

TEST_F(Program, FurThatWasConvertedIsTheFurThatWasGrown) {
    scratch.write("patch.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    succeeds({"convert", "patch.obj", "--fur", "a.groom"}, no_driver);
    EXPECT_THAT(succeeds({"info", "a.groom"}), testing::HasSubstr("to a mesh, as fur"));
    for (const std::string source : {R"("fur": {})", R"("file": "a.groom")"}) {
        scratch.write("a.json",
                      R"({"characters": [{"model": {"file": "patch.obj"}, "motion": {"degrees": 40}, "hair": [{)" +
                          source + "}]}]}");
        succeeds({"simulate", "a.json", "--solver", "cpu", "--frames", "3", "-o", source.substr(1, 3) + ".hair"});
    }
    const Result<Groom> grown = load_groom(scratch.path("fur.hair"));
    const Result<Groom> loaded = load_groom(scratch.path("fil.hair"));
    ASSERT_TRUE(grown && loaded);
    EXPECT_TRUE(grown->points == loaded->points);
}

TEST_F(Program, ConvertBindsASceneGroomAndSaysWhatItNeeds) {
    succeeds({"convert", "card.json", "a.groom", "--groom", "1"});
    EXPECT_THAT(succeeds({"info", "a.groom"}), testing::HasSubstr("to a mesh"));
    succeeds({"convert", "a.groom", "b.hair"});
    scratch.write("two.json", R"({"characters": [{"hair": [{"file": "b.hair"}, {"file": "b.hair"}]}]})");
    scratch.write("patch.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    fails(1, "choose one with --groom", {"convert", "two.json", "c.groom"});
    fails(1, "no groom 3", {"convert", "two.json", "c.groom", "--groom", "3"});
    fails(1, "--fur grows one", {"convert", "patch.obj", "c.groom"});
    fails(1, "--fur needs a model", {"convert", "b.hair", "c.groom", "--fur"});
    fails(2, ".keratin, .groom, .hair or .tfx", {"convert", "b.hair", "c.png"});
}

TEST_F(Program, AFoxWithFurCoversMoreThanABareOneAndKeepsItsColour) {
    REQUIRE_SHARED();
    std::vector<glm::vec4> sums;
    scratch.write(
        "fox.json",
        R"({"camera": {"position": [300, 40, 0], "target": [0, 40, 0]}, "characters": [{"model": {"file": ")" +
            shared_path("data/khronos/Fox.glb").string() + R"("}}]})");
    for (const char* flag : {"--transparent", "--fur"}) {
        succeeds({"render", "fox.json", flag, "--size", "96x96", "-o", "fox.exr"});
        const Result<LinearImage> image = load_exr(scratch.path("fox.exr"));
        ASSERT_OK(image);
        glm::vec4& sum = sums.emplace_back(0.0f);
        for (const glm::vec4& pixel : image->pixels) sum += glm::vec4(glm::vec3(pixel), pixel.r > 0);
    }
    EXPECT_GT(sums[1].a, 1.05f * sums[0].a);
    EXPECT_LT(glm::distance(glm::normalize(glm::vec3(sums[0])), glm::normalize(glm::vec3(sums[1]))), 0.1f);
}

}  // namespace
}  // namespace keratin::test
