// Packs, import options and hostile sizes, through the program.
#include <keratin/io.h>

#include "base/errors.h"
#include "program.h"

namespace keratin::test {
namespace {

using testing::HasSubstr;

TEST_F(Program, APackDrawsTheSamePictureWithNoneOfItsFilesLeft) {
    scratch.write("half.glsl", "const float share = 0.5;\n");
    scratch.write("dim.frag",
                  "#version 460\n#include \"half.glsl\"\nlayout(location = 0) in vec2 uv;\nlayout(location = 0) out "
                  "vec4 color;\nvoid main() { color = "
                  "vec4(uv.x, share, 0, share); }\n");
    const std::string json =
        replaced(read_text(scratch.path("card.json")), R"("simulate": false)", R"("simulate": true)");
    scratch.write("card.json",
                  replaced(json, "{", R"({"passes": [{"name": "dim", "shader": "dim.frag", "blend": true}],)"));
    succeeds({"render", "card.json", "--size", "48x48", "--frames", "4", "-o", "before.exr"});
    succeeds({"convert", "card.json", "card.keratin"}, no_driver);
    for (const char* name : {"card.json", "card.obj", "card.hair", "dim.frag", "half.glsl"})
        std::filesystem::remove(scratch.path(name));
    succeeds({"render", "card.keratin", "--size", "48x48", "--frames", "4", "-o", "after.exr"});
    const Result<LinearImage> before = load_exr(scratch.path("before.exr"));
    const Result<LinearImage> after = load_exr(scratch.path("after.exr"));
    ASSERT_TRUE(before && after);
    EXPECT_EQ(after->pixels[0].g, 0.5f);
    EXPECT_TRUE(before->pixels == after->pixels);
}

TEST_F(Program, ALoneFileTakesAScaleAnUpAxisAndAMirror) {
    succeeds({"convert", "card.hair", "a.hair", "--scale", "10", "--up", "z", "--mirror", "x"});
    EXPECT_LT(glm::distance(load_groom(scratch.path("a.hair"))->points[0], {4, 0, -5}), 1e-5);
    succeeds({"convert", "a.hair", "a.tfx"});
    EXPECT_THAT(succeeds({"info", "a.tfx"}), testing::ContainsRegex("points a strand +8"));
    fails(1, "a scene has its own scale", {"info", "card.json", "--scale", "2"});
    fails(2, "none, x, y or z", {"info", "a.hair", "--mirror", "w"});
}

TEST_F(Program, ANameFromAFileIsOnlyText) {
    scratch.write("a.frag",
                  "#version 460\nlayout(location = 0) in vec2 uv;\nlayout(location = 0) out vec4 color;\nvoid main() { "
                  "color = uv.xyxy; }\n");
    scratch.write("a.json", R"({"passes": [{"name": "%s%n\"\\\u001b\n", "shader": "a.frag"}],
        "characters": [{"name": "%s%n\u001b[2J", "model": {"file": "card.obj"}}, {"model": {"file": "card.obj"}}]})");
    EXPECT_THAT(succeeds({"info", "a.json"}), HasSubstr("%s%n?[2J"));
    EXPECT_THAT(succeeds({"bench", "a.json", "--size", "8x8", "--frames", "1", "--json"}),
                HasSubstr(R"("%s%n\"\\\u001b\n")"));
}

TEST_F(Program, FalseAndExcessiveCountsAreRefusedWithin256MiB) {
    const auto refused = [&](const char* name, const std::string& start, std::uint64_t size, const char* words) {
        resize_file(scratch.write(name, start), size);  // The rest is a hole, and takes no disk.
        const Outcome outcome =
            Process({"prlimit", text("--data=", 256 << 20), KERATIN_PROGRAM, "info", name}, scratch.path("")).finish();
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr(words));
    };
    constexpr std::uint64_t huge = std::uint64_t{6} << 30;
    refused("a.hair", "HAIR" + packed(4000000u, 64000000u, 6u, 15u), 800000000, "before the end of the thicknesses");
    refused("a.hair", "HAIR" + packed(8000000u, 128000000u, 2u, 15u), huge, "at most 67108864");
    refused("a.hair", "HAIR" + packed(9000000u, 9000000u, 2u, 0u), huge, "at most 8388608");
    refused("a.tfx", packed(4.0f, 8000000u, 16u, 160u), huge, "at most 67108864");
    refused("a.tfx", packed(4.0f, 4000000u, 16u, 160u, 2000000000u), 1500000000, "before the end of the strands' UVs");
    refused("a.tfxbone", packed(0, 100000000), huge, "at most 8388608");
    refused("a.groom", "KERGROOM" + packed(1u, 0u, huge), huge, "before the end of its body");
    refused("a.keratin", "KERSCENE" + packed(1u, 0u, huge), huge, "before the end of its body");
    refused("a.bmp", "BM" + packed(0, 0, 54, 40, 16384, 16384, 0x180001), 1000000, "ends before its last pixel");
    refused("a.tga", packed(0x20000, 0, 0, 0x40004000, 32), 1000000, "ends before its last pixel");
    refused("a.json", "{", huge, "at most 16 MiB");
    for (const char* name : {"a.obj", "a.glb", "a.fbx", "a.png"}) refused(name, "", huge, "at most 4096 MiB");
}

}  // namespace
}  // namespace keratin::test
