// The keys of a scene file that make a face.
#include <fstream>

#include "scene_folder.h"
#include "support/gpu.h"

namespace keratin::test {
namespace {

using testing::FieldsAre;

class FaceKeys : public SceneFile {
protected:
    Result<Scene> load_keys(std::string_view model, std::string_view others = "") {
        return load_character(text(R"("model": {"file": "a.obj", )", model, "}", others));
    }
};

TEST_F(FaceKeys, ShapesKeepTheirVerticesThoughTheyPartWhatIsWeldedAndBendAQuadInward) {
    const std::string faces = "f 1 2 3 4\nf 5 6 7\n";
    scratch.write("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 1 0 0\nv 2 0 0\nv 1 1 0\n" + faces);
    scratch.write("dent.obj", "v 0 0 0\nv .4 .6 0\nv 1 1 0\nv 0 1 0\nv 1 0 3\nv 2 0 0\nv 1 1 0\n" + faces);
    const Scene scene = must(load_keys(R"("shapes": [{"file": "dent.obj", "keys": [[0, 0], [2, 1]]}])"));
    const Model& model = *scene.characters[0].model;
    EXPECT_EQ(model.mesh.shapes.at(0).name, "dent");
    Pose pose = rest_pose(model);
    sample_clip(model.clips.at(static_cast<std::size_t>(scene.characters[0].clip)), 1, pose);
    EXPECT_FLOAT_EQ(pose.shape_weights[0], 0.5f);
    std::vector<Vertex> dented;
    deform(model.mesh, {{}, std::vector{1.0f}}, dented);
    std::vector<glm::vec3> moved;
    for (std::size_t i = 0; i < dented.size(); ++i) {
        if (dented[i].position != model.mesh.vertices[i].position) moved.push_back(dented[i].position);
    }
    ASSERT_EQ(moved.size(), 2u);
    EXPECT_LT(distance(moved[0], glm::vec3(0.4f, 0.6f, 0)) + distance(moved[1], glm::vec3(1, 0, 3)), 1e-6f);
}

TEST_F(FaceKeys, EyesLensesAndGazeAreRead) {
    const Scene scene = must(load_keys(R"("material": {"type": "eye", "eye": {"iris_color": [0, 1, 0], "pupil": 0.5}},
        "attach": [{"file": "raised.obj", "position": [0, 0, 1],
                    "material": {"type": "lens", "lens": {"power": 3}, "color_map": "a.png"}}])",
                                       R"(, "gaze": {"at": [1, 2, 3], "limit_degrees": 0})"));
    EXPECT_THAT(warnings, testing::IsEmpty());
    const Model& model = *scene.characters[0].model;
    ASSERT_OK(validate(model));
    EXPECT_EQ(model.materials[0].shading, SurfaceShading::eye);
    EXPECT_EQ(model.materials[0].eye.inner_color, glm::vec3(0, 1, 0));
    EXPECT_EQ(model.materials[0].eye.pupil, 0.5f);
    EXPECT_EQ(model.materials.at(1).lens.power, 3);
    EXPECT_THAT(model.mesh.parts.back(), FieldsAre(3, 3, 1));
    EXPECT_EQ(model.mesh.vertices[model.mesh.indices[3]].position, glm::vec3(0, 2, 1));
    EXPECT_THAT(scene.characters[0].gaze, FieldsAre(Attention::point, glm::vec3(1, 2, 3), 0));
}

TEST_F(FaceKeys, AttachmentStandsWhereItIsPutAndFollowsItsBone) {
    REQUIRE_SHARED();
    const Scene scene = must(load_character(fox(R"(, "attach": [{"file": "raised.obj", "bone": "b_Head_05"}])")));
    const Model& model = *scene.characters[0].model;
    EXPECT_LT(distance(rest_vertices(model).back().position, glm::vec3(0, 3, 0)), 1e-3f);
    EXPECT_EQ(model.skeleton.joints[model.skeleton.bones[model.mesh.influences.back().bones[0]].joint].name,
              "b_Head_05");
    EXPECT_ERROR(load_character(fox(R"(, "attach": [{"file": "raised.obj"}])")), "attach[0].bone");
}

TEST_F(FaceKeys, StrokesGrowTheirCountWithinThemselvesAlongTheirDirection) {
    scratch.write("a.obj", "v -1 0 0\nv 1 0 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n");
    const Scene scene =
        must(load_keys(R"("scale": 1)", R"(, "hair": [{"fur": {"strands": 2000, "length": 0.01, "frizz": 0,
        "elevation_degrees": 0, "strokes": [{"mirror": true, "marks": [
            {"position": [0.2, 0.5, 0], "radius": 0.1, "direction": [2, 0, 0]}, {"position": [0.8, 0.5, 0]}]}]}}])"));
    const Groom& hair = scene.characters[0].grooms.at(0);
    EXPECT_NEAR(static_cast<double>(hair.strand_count()), 2000, 100);
    for (std::size_t i = 0; i < hair.strand_count(); ++i) {
        const glm::vec3 root = hair.points[hair.offsets[i]];
        ASSERT_LT(std::abs(root.y - 0.5f), 0.1f);
        const float outward = (hair.points[hair.offsets[i + 1] - 1].x - root.x) * glm::sign(root.x);
        ASSERT_THAT(outward, testing::AllOf(testing::Gt(0.0139f), testing::Lt(0.0201f)));
    }
}

TEST_F(FaceKeys, OcclusionIsBakedOnceUnlessTheModelChangesOrTheCacheIsDamaged) {
    scratch.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 4 2\n");
    scratch.write("b.obj", "v 0 0 0\nv 1 0 0\nv 0 1 2\nv 0 0 1\nf 1 2 3\nf 1 4 2\n");
    std::vector<float> openness;
    std::size_t changes = 0;
    const auto bakes = [&](int levels) {
        bool baked = false;
        const std::string json = text(R"({"characters": [{"model": {"file": "a.obj", "shapes": [{"file": "b.obj"}],
            "occlusion": true, "subdivision": {"levels": )",
                                      levels, "}}}]}");
        const LoadOptions options{.progress = [&](float) { baked = true; }, .cache = scratch.path("cache")};
        const Mesh mesh = must(load_scene(scratch.write("scene.json", json), options)).characters[0].model->mesh;
        openness = mesh.openness;
        changes = mesh.shapes[0].openness.size();
        return baked;
    };
    EXPECT_TRUE(bakes(1));
    const auto first = std::pair(openness, changes);
    EXPECT_GT(changes, 0u);
    EXPECT_FALSE(bakes(1));
    EXPECT_EQ(std::pair(openness, changes), first);
    const std::filesystem::path file = *std::filesystem::directory_iterator(scratch.path("cache"));
    std::fstream(file, std::ios::in | std::ios::out | std::ios::binary) << "abc";
    EXPECT_TRUE(bakes(1));
    EXPECT_EQ(std::pair(openness, changes), first);
    EXPECT_TRUE(bakes(2));
}

TEST_F(FaceKeys, MistakesAreNamed) {
    scratch.write("other.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
    for (const auto& [keys, words] : std::vector<std::pair<const char*, const char*>>{
             {R"("shapes": [{"file": "other.obj"}])", "other.obj: a shape must have the same faces"},
             {R"("shapes": [{"file": "none.obj"}])", "none.obj: cannot read"},
             {R"("shapes": [{"name": "smile"}])", "the model has no blend shapes"},
             {R"("shapes": [{"file": "raised.obj", "keys": [[1, 0], [1, 1]]}])", "keys[1]: must be later"},
             {R"("subdivision": {"levels": 6})", "subdivision.levels"},
             {R"("occlusion": 3)", "occlusion"},
             {R"("materials": [{"drop": true}])", "drops every triangle"},
             {R"("material": {"eye": {"forward": [0, 0, 0]}})", "eye.forward: has no length"}}) {
        EXPECT_ERROR(load_keys(keys), words);
    }
    EXPECT_ERROR(
        load_keys(R"("scale": 1)", R"(, "hair": [{"fur": {"strokes": [{"marks": [{"position": [9, 9, 9]}]}]}}])"),
        "the strokes cover none of the model");
}

}  // namespace
}  // namespace keratin::test
