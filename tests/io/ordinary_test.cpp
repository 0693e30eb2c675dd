// Files as other systems, editors and people leave them.
#include <sys/resource.h>

#include <clocale>
#include <csignal>

#include "io/files.h"
#include "keys/reference.h"
#include "scene/json_tree.h"
#include "scene_folder.h"
#include "support/process.h"
#include "support/vectors.h"

namespace keratin::test {
namespace {

using testing::HasSubstr;

TEST_F(SceneFile, APathMayHaveSpacesAccentsBackslashesAndTheWrongCase) {
    std::filesystem::create_directory(scratch.path("Mes Fichiers"));
    std::filesystem::copy(scratch.path("a.hair"), scratch.path("Mes Fichiers/e\u0301te\u0301 Волосы.HAIR"));
    for (const char* name : {R"(mes fichiers\\ÉTÉ волосы.hair)", "./MES FICHIERS/../Mes Fichiers/été Волосы.HAIR"})
        ASSERT_OK(load_character(text(R"("hair": [{"file": ")", name, R"("}])")));
    std::filesystem::copy(scratch.path("a.hair"), scratch.path("A.hair"));
    EXPECT_ERROR(load_character(R"("hair": [{"file": "A.HAIR"}])"), "A.HAIR: cannot read");

    scratch.write("paint.mtl", "newmtl red\nmap_Kd .\\A.PNG\n");
    const Result<Model> model =
        load_model(scratch.write("b.obj", "mtllib PAINT.MTL\nusemtl red\n" + read_text(scratch.path("a.obj"))));
    ASSERT_OK(model);
    EXPECT_EQ(model->textures.size(), 1u);
}

TEST_F(SceneFile, TrailingCommasAndCommentsAreNotLookedForInsideText) {
    const Result<Scene> scene =
        load(R"({"characters": [{"name": "a,] \" // b /*", "hair": [{"file": "a.hair",}, /* , */ ], }, ],})");
    ASSERT_OK(scene);
    EXPECT_EQ(scene->characters.at(0).name, "a,] \" // b /*");
    EXPECT_ERROR(load(R"({"lights": [,]})"), "line 1, column 13");
    EXPECT_ERROR(load(R"({"lights": [{},,]})"), "line 1, column 16");
    EXPECT_ERROR(load("{} /* open"), "line 1");
}

TEST_F(SceneFile, NestingOfSixtyFourIsTheLimit) {
    const auto nested = [](std::size_t depth) {
        return R"({"mine": )" + std::string(depth - 1, '[') + std::string(depth - 1, ']') + '}';
    };
    ASSERT_OK(load(nested(64)));
    EXPECT_ERROR(load(nested(65)), "nested more than 64 deep");
}

TEST_F(SceneFile, NumbersAreTheSameWhereTheDecimalMarkIsAComma) {
    setenv("LOCPATH", KERATIN_LOCALES, 1);
    ASSERT_TRUE(std::setlocale(LC_ALL, "de_DE.UTF-8"));
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    const std::locale before = std::locale::global(std::locale("de_DE.UTF-8"));
    scratch.write("b.obj", "v 0 0 0\nv 1.5 0 0\nv 0 1.5 0\nf 1 2 3\nl 1 2\n");
    Result<Scene> scene =
        load_character(R"("position": [1234.5, 0, 0], "model": {"file": "b.obj"}, "hair": [{"file": "b.obj"}])");
    if (scene) scene->post.exposure = 1.25f;
    const Result<> saved = scene ? save_settings(scratch.path("scene.json"), *scene) : scene.error();
    const std::string written = read_text(scratch.path("scene.json"));
    const Result<Scene> wrong = load(R"({"render": {"shadow_size": 1}})");
    std::locale::global(before);

    ASSERT_OK(saved);
    const SceneCharacter& character = scene->characters[0];
    EXPECT_TRUE(character.position.x == 1234.5f && character.model->mesh.vertices[1].position.x == 1.5f &&
                character.grooms[0].points[1].x == 1.5f);
    EXPECT_THAT(written, HasSubstr(R"("exposure": 1.25)"));
    EXPECT_ERROR(wrong, "from 16 to 2048");
}

TEST_F(SceneFile, AMissingMapIsAWarningAndABrokenOneAnError) {
    const char* keys = R"("model": {"file": "a.obj", "material": {"color_map": "gone.png", "height_map": "gone.png"}},
                          "hair": [{"fur": {"strands": 2, "curl": {"map": "gone.png"}}}])";
    const Result<Scene> scene = load_character(keys);
    ASSERT_OK(scene);
    EXPECT_THAT(warnings, testing::AllOf(testing::SizeIs(3), testing::Each(HasSubstr("gone.png is missing"))));
    EXPECT_EQ(scene->characters[0].model->materials[0].color_map, -1);
    EXPECT_EQ(scene->characters[0].grooms[0].follicles.at(0).curl, 0);
    scratch.write("gone.png", "not a picture");
    EXPECT_ERROR(load_character(keys), "gone.png: is not a PNG");
}

TEST_F(SceneFile, AGroomsOwnUvsAndColoursDyeItUnlessAPigmentReplacesItsOneColour) {
    ASSERT_OK(save_png(scratch.path("halves.png"), {2, 1, {255, 0, 0, 255, 0, 0, 255, 255}}));
    const Groom groom{.points = {{0, 0, 0}, {1, 0, 0}},
                      .offsets = {0, 1, 2},
                      .radii = {1, 1},
                      .colors = std::vector(2, StrandColors{glm::vec3(0.5f), glm::vec3(0.5f)}),
                      .uvs = {{0.25f, 0.5f}, {0.75f, 0.5f}}};
    ASSERT_OK(save_groom(scratch.path("a.groom"), groom));
    const auto colors = [&](const char* keys) {
        return load_character(text(R"("hair": [{"file": "a.groom", "material": {)", keys, "}}]"))
            ->characters[0]
            .grooms[0]
            .colors;
    };
    EXPECT_TRUE(is_near(colors(R"("color_map": "halves.png")").at(1).tip, {0, 0, 0.5f}));
    EXPECT_EQ(colors("").size(), 2u);
    EXPECT_EQ(colors(R"("melanin": 1)").size(), 0u);
}

TEST_F(SceneFile, AGitLfsPointerIsNamedWhateverItStandsFor) {
    const std::string pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12345\n";
    for (const char* name : {"b.hair", "b.tfx", "b.obj", "b.glb", "b.fbx", "b.tfxmesh", "b.json", "b.keratin"})
        EXPECT_ERROR(load_scene(scratch.write(name, pointer)), text(name, ": is a Git LFS pointer"));
    EXPECT_ERROR(load_texture(scratch.write("b.png", pointer)), "Git LFS");
    EXPECT_ERROR(load_panorama(scratch.write("b.exr", pointer)), "Git LFS");
}

TEST_F(SceneFile, AWriteThatRunsOutOfRoomLeavesTheOldFileAndNothingElse) {
    const Scratch folder;
    const std::filesystem::path file = folder.write("a.groom", "old");
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit small{10, limit.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const Result<> saved = save_groom(file, *load_groom(scratch.path("a.hair")));
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, handler);
    EXPECT_ERROR(saved, "a.groom: cannot write: File too large");
    EXPECT_EQ(read_text(file), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path("")), {}), 1);
}

TEST_F(SceneFile, AWriteGoesThroughALinkAndKeepsPermissions) {
    using std::filesystem::perms;
    const std::filesystem::path file = scratch.write("real", "old");
    permissions(file, perms::owner_read | perms::owner_write);
    create_symlink(file, scratch.path("link"));
    ASSERT_OK(write_file(scratch.path("link"), std::as_bytes(std::span("new", 3))));
    EXPECT_EQ(read_text(file), "new");
    EXPECT_EQ(status(file).permissions(), perms::owner_read | perms::owner_write);
}

TEST(Keys, ThePublishedSchemaAndReferenceAreThoseOfTheTables) {
    EXPECT_TRUE(read_text(KERATIN_ROOT "/docs/scene.schema.json") == scene_schema()) << "write it with keratin schema";
    EXPECT_TRUE(read_text(KERATIN_ROOT "/docs/scene-keys.md") == scene_reference())
        << "write it with keratin schema --markdown";
}

TEST_F(SceneFile, AnotherValidatorAgreesWithTheLoaderByTheSchema) {
    const auto passes = [](const Words& files) {
        Words command{"/usr/bin/python3", "-m", "jsonschema", KERATIN_ROOT "/docs/scene.schema.json"};
        for (const std::string& file : files) command.insert(command.end(), {"-i", file});
        return Process(command).finish().status == 0;
    };
    Words good;
    for (const auto& entry : std::filesystem::directory_iterator(KERATIN_ROOT "/tests/renderer/traced")) {
        if (entry.path().extension() == ".json") good.push_back(entry.path());
    }
    for (const char* name : {"portrait", "mermaid", "grass", "pet", "beast"}) {
        const std::string json = without_comments(read_text(text(KERATIN_ROOT "/assets/", name, ".json")));
        good.push_back(scratch.write(name, json));
    }
    EXPECT_TRUE(passes(good));
    for (const char* bad : {R"({"post": {"exposure": 21}})",
                            R"({"characters": [{"hair": [{"file": "a.hair", "dynamics": {"bend": [1]}}]}]})"}) {
        EXPECT_FALSE(load(bad));
        EXPECT_FALSE(passes({scratch.path("scene.json")})) << bad;
    }
}

}  // namespace
}  // namespace keratin::test
