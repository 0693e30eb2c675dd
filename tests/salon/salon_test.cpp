#include "app/salon/salon.h"

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

#include "support/gpu.h"
#include "support/shapes.h"
#include "support/vectors.h"

namespace keratin::test {
namespace {

/// A furry ball of radius 1 on one bone, brushed along -Z with a radius of 0.3.
class Grooming : public testing::Test {
protected:
    Grooming() {
        SceneCharacter& character = scene.characters.emplace_back();
        Model& ball = character.model.emplace(Model{.mesh = sphere(24), .skeleton = {{{}}, {{}}}, .materials = {{}}});
        ball.mesh.parts = {{0, static_cast<std::uint32_t>(ball.mesh.indices.size()), 0}};
        ball.mesh.influences.assign(ball.mesh.vertices.size(), {.weights = {1}});
        character.grooms = {
            must(grow_fur(ball, {.strands = 8000, .length = {0.1f}, .shape = {.guides = 100, .clump_size = 9}}))};
        character.hair_goals.resize(1);
        salon.emplace(must(Salon::open(scene, scratch.path("a.groom"))));
        salon->brush() = {.size = 0.03f, .strength = 1, .symmetric = false};
    }

    /// Upward through (0.5, 0), `times` over.
    void stroke(BrushKind kind, bool reverse = false, int times = 30) {
        salon->brush().kind = kind;
        salon->brush().reverse = reverse;
        for (int i = 0; i < times; ++i)
            salon->dab({{0.5f, -0.02f, 10.87f}, {0, 0, -1}, 1}, {{0.5f, 0, 10.87f}, {0, 0, -1}, 1});
        salon->end_stroke();
    }
    /// The strands whose roots are within 0.1 of a place.
    std::vector<std::pair<Follicle, glm::vec3>> hairs_at(const glm::vec3& place) {
        const Groom groom = must(salon->grow());
        std::vector<std::pair<Follicle, glm::vec3>> near;
        for (std::size_t i = 0; i < groom.strand_count(); ++i) {
            const glm::vec3 root = groom.points[groom.offsets[i]];
            if (glm::distance(root, place) < 0.1f)
                near.emplace_back(groom.follicles[i], groom.points[groom.offsets[i + 1] - 1] - root);
        }
        return near;
    }
    Follicle hair_at(const glm::vec3& place) { return hairs_at(place).at(0).first; }
    std::vector<glm::vec3> points() { return must(salon->grow()).points; }

    const glm::vec3 brushed{0.5f, 0, 0.866f};
    const glm::vec3 opposite{-0.5f, 0, 0.866f};
    Scratch scratch;
    Scene scene;
    std::optional<Salon> salon;
};

TEST_F(Grooming, TheCombLaysHairAlongTheStrokeOrLiftsIt) {
    stroke(BrushKind::clump, true);
    stroke(BrushKind::comb);
    for (const auto& [follicle, chord] : hairs_at(brushed)) EXPECT_GT(glm::normalize(chord).y, 0.7f);
    stroke(BrushKind::comb, true);
    for (const auto& [follicle, chord] : hairs_at(brushed)) EXPECT_GT(glm::dot(glm::normalize(chord), brushed), 0.9f);
}

TEST_F(Grooming, EachBrushChangesItsOwnValueUnderItAlone) {
    const Follicle elsewhere = hair_at(opposite);
    stroke(BrushKind::length, false, 2);
    EXPECT_NEAR(hair_at(brushed).length, 0.163f, 0.012f);
    stroke(BrushKind::length, true, 2);
    EXPECT_NEAR(hair_at(brushed).length, 0.1f, 1e-5f);
    for (const BrushKind kind : {BrushKind::clump, BrushKind::curl, BrushKind::color}) stroke(kind);
    EXPECT_TRUE(is_near({hair_at(brushed).clump, hair_at(brushed).curl, 0}, {1, 1, 0}, 0.01f));
    EXPECT_TRUE(is_near(hair_at(brushed).colors.root, salon->brush().color, 0.01f));
    EXPECT_EQ(must(salon->grow()).offsets[1], 12u);
    EXPECT_EQ(hair_at(opposite).colors.tip, elsewhere.colors.tip);
    EXPECT_EQ(hair_at(opposite).curl, 0);
}

TEST_F(Grooming, DensityAddsAndTakesHairsAndLeavesTheLast) {
    const std::size_t before = hairs_at(brushed).size();
    stroke(BrushKind::density, false, 4);
    EXPECT_GT(hairs_at(brushed).size(), 2 * before);
    stroke(BrushKind::density, true);
    EXPECT_EQ(hairs_at(brushed).size(), 0u);

    std::vector<Follicle> few(3, salon->follicles()[0]);
    const Hide hide(*scene.characters[0].model);
    std::mt19937 random;
    for (int i = 0; i < 99; ++i) apply_brush(salon->brush(), std::array{Dab{.radius = 99}}, hide, random, few);
    EXPECT_EQ(few.size(), 1u);
}

TEST_F(Grooming, SymmetryBrushesBothSidesAndFindsACatsOwnPlane) {
    salon->brush().symmetric = true;
    stroke(BrushKind::curl);
    EXPECT_GT(hair_at(opposite).curl, 0.99f);
    REQUIRE_SHARED();
    for (const auto& [file, axis] : {std::pair{"data/khronos/Fox.glb", 0}, {"data/quaternius/Cat.fbx", 2}}) {
        const Model model = must(load_model(shared_path(file)));
        EXPECT_EQ(Mirror::of(Hide(model)).axis, axis) << file;
    }
}

TEST_F(Grooming, AStrokeLandsOnTheBodyAsItIsPosed) {
    const glm::mat4 turned = glm::rotate(glm::mat4(1.0f), pi, {0, 1, 0});
    salon->set_pose({{&turned, 1}});
    stroke(BrushKind::curl);
    EXPECT_EQ(hair_at(brushed).curl, 0);
    EXPECT_GT(hair_at(-brushed).curl, 0.99f);
}

TEST_F(Grooming, UndoAndRedoStepByWholeStrokesAndKnowWhatIsSaved) {
    const std::vector<glm::vec3> first = points();
    EXPECT_TRUE(first == scene.characters[0].grooms[0].points);
    stroke(BrushKind::density, false, 3);
    const std::vector<glm::vec3> second = points();
    ASSERT_OK(salon->save());
    stroke(BrushKind::comb);
    EXPECT_TRUE(salon->has_unsaved_work());
    salon->undo();
    EXPECT_FALSE(salon->has_unsaved_work());
    for (int i = 0; i < 3; ++i) salon->undo();
    EXPECT_TRUE(points() == first && salon->has_unsaved_work());
    salon->redo();
    EXPECT_TRUE(points() == second);
    stroke(BrushKind::length);
    const std::vector<glm::vec3> third = points();
    salon->redo();
    EXPECT_TRUE(points() == third);
    EXPECT_TRUE(must(must(Salon::open(scene, salon->file())).grow()).points == second);
}

TEST_F(Grooming, AFailedSaveKeepsTheWorkAndAStrangeFileIsNotWrittenOver) {
    salon.emplace(must(Salon::open(scene, scratch.path("absent/a.groom"))));
    stroke(BrushKind::length);
    EXPECT_ERROR(salon->save(), "cannot write");
    EXPECT_TRUE(salon->has_unsaved_work());
    EXPECT_ERROR(Salon::open(scene, scratch.write("notes.groom", "Mine")), "not a groom");
    ASSERT_OK(save_groom(scratch.path("hair.groom"), {{{0, 0, 0}}, {0, 1}, {1}}));
    EXPECT_ERROR(Salon::open(scene, scratch.path("hair.groom")), "it is not fur; give -o another name");
}

TEST_F(Grooming, HairGrowsBackOnAPatchThatIsAllBald) {
    salon->brush().size = 0.08f;
    stroke(BrushKind::density, true, 60);
    ASSERT_THAT(hairs_at({0.5f, 0, 0.866f}), testing::IsEmpty());
    salon->brush().size = 0.02f;
    stroke(BrushKind::density, false, 15);
    EXPECT_GT(hairs_at({0.5f, 0, 0.866f}).size(), 10u);
}

TEST_F(Grooming, ADragOfTheVolumeIsOneStepOfTheHistoryAndIsSaved) {
    salon->set_volume({.curl = 0.3f});
    salon->set_volume({.curl = 0.6f});
    EXPECT_TRUE(salon->has_unsaved_work());
    salon->undo();
    EXPECT_EQ(salon->volume(), FurVolume{});
    salon->redo();
    ASSERT_OK(salon->save());
    EXPECT_EQ(must(load_groom(salon->file())).volume.curl, 0.6f);
}

}  // namespace
}  // namespace keratin::test
