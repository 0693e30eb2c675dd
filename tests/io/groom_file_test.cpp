#include <keratin/sim.h>

#include "groom_folder.h"
#include "support/process.h"

namespace keratin::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// Three strands over six points (i, 10 + i, 20 + i). They have 1, 2 and 3 points if the file has segment counts,
/// whose odd number misaligns the floats, and else 2 each. Thickness is i + 1, or 0.5 by default.
std::string hair_file(std::uint32_t flags) {
    std::string bytes = "HAIR" + packed(3u, 6u, flags, 1u, 0.5f);
    bytes.resize(128);
    if (flags & 1) bytes += packed(std::array<std::uint16_t, 3>{0, 1, 2});
    for (int i = 0; i < 6; ++i) bytes += packed(glm::vec3(i, 10 + i, 20 + i));
    if (flags & 4) bytes += packed(1.0f, 2.0f, 3.0f, 4.0f, 5.0f, 6.0f);
    if (flags & 8) bytes += packed(0.0f, 0.0f, 0.0f, 0.0f, 0.5f, 0.75f);
    for (int i = 0; i < 6 && flags & 16; ++i) bytes += packed(glm::vec3(i, 0, 8) / 8.0f);
    if (flags & 32) bytes += "whatever another program adds";
    return bytes;
}

/// Two strands of three points, with two and one of them pinned, and thicknesses of 2 and 4.
std::string tfx_file() {
    std::string bytes = packed(4.0f, 2u, 3u, 160u, 0u, 0u, 256u);
    bytes.resize(160);
    for (const float inverse_mass : {0.0f, 0.0f, 1.0f, 0.0f, 1.0f, 0.5f})
        bytes += packed(1.0f, 2.0f, 3.0f, inverse_mass);
    return bytes + packed(2.0f, 4.0f);
}

TEST_F(GroomFile, HairLoadsWithAnyMixOfArrays) {
    for (std::uint32_t flags = 0; flags < 64; ++flags) {
        SCOPED_TRACE(flags);
        const Result<Groom> groom = load(hair_file(flags));
        if ((flags & 2) == 0) {
            EXPECT_ERROR(groom, "no points");
            continue;
        }
        ASSERT_OK(groom);
        EXPECT_THAT(groom->offsets, flags & 1 ? ElementsAre(0u, 1u, 3u, 6u) : ElementsAre(0u, 2u, 4u, 6u));
        EXPECT_EQ(groom->points.back(), glm::vec3(5, 15, 25));
        EXPECT_EQ(groom->radii.back(), flags & 4 ? 3.0f : 0.25f);
        EXPECT_EQ(groom->transparency.empty() ? 0 : groom->transparency.back(), flags & 8 ? 0.75f : 0);
        EXPECT_EQ(groom->colors.empty() ? 0 : groom->colors.back().tip.r, flags & 16 ? 0.625f : 0);
    }
}

TEST_F(GroomFile, TfxPinsPointsOfNoInverseMassAndHasAThicknessForEachStrand) {
    const Result<Groom> groom = load(tfx_file());
    ASSERT_OK(groom);
    EXPECT_THAT(groom->offsets, ElementsAre(0, 3, 6));
    EXPECT_THAT(groom->pinned, ElementsAre(1, 1, 0, 1, 0, 0));
    EXPECT_THAT(groom->radii, ElementsAre(1, 1, 1, 2, 2, 2));
}

TEST_F(GroomFile, ScaleAppliesToWidthsAndZUpTurnsUpright) {
    const Result<Groom> groom = load(tfx_file(), {.scale = 0.5f, .up = UpAxis::z});
    ASSERT_OK(groom);
    EXPECT_THAT(groom->points, Each(glm::vec3(0.5f, 1.5f, -1.0f)));
    EXPECT_EQ(groom->radii.front(), 0.5f);
    EXPECT_ERROR(load(tfx_file(), {.scale = 0.0f}), "above 0");
}

TEST_F(GroomFile, AFileWithNoWidthGetsThatOfHairAtAnyScale) {
    std::string warning;
    const Result<Groom> groom = load(hair_file(2).replace(20, 4, packed(0.0f)),
                                     {.scale = 0.01f, .log = [&](std::string_view line) { warning = line; }});
    ASSERT_OK(groom);
    EXPECT_THAT(groom->radii, Each(50e-6f));
    EXPECT_THAT(warning, HasSubstr("0.05 mm"));
}

TEST_F(GroomFile, EveryArrayOfAHairFileIsWrittenBackByteForByte) {
    const Result<Groom> groom = load(hair_file(31));
    ASSERT_OK(groom);
    ASSERT_OK(save_groom(scratch.path("saved.hair"), *groom));
    const std::string saved = read_text(scratch.path("saved.hair"));
    EXPECT_EQ(saved.substr(0, 16) + saved.substr(128), hair_file(31).erase(16, 112));
    EXPECT_ERROR(save_groom(scratch.path("empty.hair"), {}), "empty.hair: the groom has no strands");
}

TEST_F(GroomFile, CutShortAnywhereItIsAnErrorThatNamesTheFile) {
    for (const std::string& whole : {hair_file(31), tfx_file()}) {
        for (std::size_t size = 0; size < whole.size(); ++size) {
            EXPECT_THAT(load(whole.substr(0, size)).error().message, StartsWith(scratch.path("groom.bin").string()));
        }
    }
}

TEST_F(GroomFile, CountsAndValuesThatCannotBeRightAreRefused) {
    EXPECT_ERROR(load(hair_file(2).replace(4, 4, packed(9u))), "strand 3 runs past");
    EXPECT_ERROR(load(hair_file(2).replace(4, 4, packed(2u))), "have 4 points but the header says 6");
    EXPECT_ERROR(load(hair_file(2).replace(8, 4, packed(~0u))), "before the end of the points");
    EXPECT_ERROR(load(hair_file(2).replace(128, 4, packed(NAN))), "strand 0 at point 0: position");
    EXPECT_ERROR(load(tfx_file().replace(4, 8, packed(~0u, 0u))), "no points");
    EXPECT_ERROR(load(tfx_file().replace(4, 8, packed(1u << 30, 16u))), "before the end of the positions");
    EXPECT_ERROR(load("v 0 0 0\nv 1 0 0\n"), "not a groom");
    EXPECT_ERROR(load_groom(scratch.path("absent.tfx")), "absent.tfx: cannot read");
}

TEST_F(GroomFile, MixedCountsRepeatedPointsAndMissingWidthsLoadAndMoveWithNoNan) {
    std::string bytes = "HAIR" + packed(4u, 9u, 3u);
    bytes.resize(128);
    bytes += packed(std::array<std::uint16_t, 4>{0, 1, 1, 3});
    for (const int y : {0, 0, 1, 2, 2, 0, 1, 1, 2}) bytes += packed(glm::vec3(y, y, 0));
    const Result<Groom> groom = load(bytes);
    ASSERT_OK(groom);
    Result<Simulation> simulation = Simulation::create({.grooms = {&*groom, 1}});
    ASSERT_OK(simulation);
    for (int frame = 0; frame < 30; ++frame) ASSERT_OK(simulation->update(1.0f / 60, {}));
    for (const glm::vec3& point : simulation->points(0)) EXPECT_LT(glm::length(point), 3);
}

TEST_F(GroomFile, RealGroomsHaveTheirCountsAndPins) {
    REQUIRE_SHARED();
    const std::vector<std::tuple<const char*, std::size_t, std::size_t, int>> files{
        {"data/sintel/SintelHairOriginal-sintel_hair.16points.tfx", 11400, 16, 1},
        {"data/sintel-guides/GEO-sintel_hair_emit.002-sintel_hair.tfx", 228, 32, 1},
        {"data/ratboy/Ratboy_mohawk.tfx", 2228, 32, 2}};
    for (const auto& [file, strands, points, pins] : files) {
        const Result<Groom> groom = load_groom(shared_path(file));
        ASSERT_OK(groom);
        EXPECT_EQ(groom->strand_count(), strands);
        EXPECT_EQ(groom->points.size(), strands * points);
        EXPECT_EQ(std::count(groom->pinned.begin(), groom->pinned.begin() + groom->offsets[1], 1), pins);
    }
}

}  // namespace
}  // namespace keratin::test
