// The keys of a scene file that bear on the simulation.
#include "scene_folder.h"
#include "support/shapes.h"
#include "support/vectors.h"

namespace keratin::test {
namespace {

using glm::vec3;
using testing::_;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

/// Adds a unit square of floor in two parts, with a map of it, a cube 2 across, and a strand on each quarter of the
/// floor.
class SimulationKeys : public SceneFile {
protected:
    void SetUp() override {
        SceneFile::SetUp();
        scratch.write("floor.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
        scratch.write("floor.obj",
                      "mtllib floor.mtl\nv 0 0 0\nv 1 0 0\nv 0 0 1\nv 1 0 1\nvt 0 1\nvt 1 1\nvt 0 0\nvt 1 0\n"
                      "usemtl a\nf 1/1 3/3 2/2\nusemtl b\nf 2/2 3/3 4/4\n");
        scratch.write("cube.obj",
                      "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
                      "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
        // Its top row lies along z = 0.
        ASSERT_OK(
            save_png(scratch.path("map.png"), {2, 2, {0, 9, 9, 255, 51, 9, 9, 255, 102, 9, 9, 255, 255, 9, 9, 255}}));
        ASSERT_OK(save_groom(scratch.path("four.hair"), four_strands({0, 1, 0})));
        ASSERT_OK(save_groom(scratch.path("leaning.hair"), four_strands({1, 0, 0})));
    }

    static Groom four_strands(const vec3& step) {
        Groom groom;
        for (const vec3 root : {vec3(0.25f, 0, 0.25f), {0.75f, 0, 0.25f}, {0.25f, 0, 0.75f}, {0.75f, 0, 0.75f}}) {
            add_strand(groom, {root, root + step, root + 2.0f * step});
        }
        return groom;
    }

    static std::string on_floor(std::string_view keys) { return text(R"("model": {"file": "floor.obj"}, )", keys); }
    static std::string hair(std::string_view keys) { return text(R"("hair": [{"file": "four.hair", )", keys, "}]"); }

    /// Expects it to load with no warning.
    SceneCharacter character(std::string_view keys) {
        Result<Scene> scene = load_character(keys);
        if (!scene) throw std::runtime_error(scene.error().message);
        EXPECT_THAT(warnings, IsEmpty());
        return std::move(scene->characters.at(0));
    }
};

TEST_F(SimulationKeys, ForcesReachTheirFieldsAndThereIsWaterOnlyIfAskedFor) {
    const Result<Scene> scene = load(R"({"gravity": [1, 2, 3], "water": {"level": 4, "buoyancy": 5, "drag": 6},
        "wind": {"velocity": [7, 8, 9], "gusts": 0.5, "turbulence": 10, "eddy_size": 11}})");
    ASSERT_OK(scene);
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_THAT(scene->forces, FieldsAre(vec3(1, 2, 3), FieldsAre(vec3(7, 8, 9), 0.5f, 10, 11),
                                         testing::Optional(FieldsAre(4, 5, 6))));
    EXPECT_FALSE(load("{}")->forces.water);
}

TEST_F(SimulationKeys, SolverAndControlReachTheirFields) {
    const SceneCharacter loaded = character(on_floor(R"("solver": "cpu",
        "control": {"time_scale": 2, "inherited_motion": 0.5, "max_acceleration": 3, "step_rate": 120})"));
    EXPECT_EQ(loaded.solver, Solver::cpu);
    EXPECT_THAT(loaded.control, FieldsAre(2, 0.5f, 3, 120, false, false));
}

TEST_F(SimulationKeys, DynamicsAndStyleReachTheirFieldsInEachFormOfAProfile) {
    const SceneCharacter loaded = character(hair(R"(
        "dynamics": {"stiffness": 0.5, "bend": [1, 2], "twist": {"root": 0.25, "tip": 0.75, "variation": 1},
                     "stretch": {"tip": 3}, "clump": [1, 0], "clump_spread": 0.125, "drag": 4, "damping": 5,
                     "hair_friction": 6, "volume": 0.375, "goal_blend": 0.625},
        "style": {"clump": [0, 1], "curl": 2, "curl_pitch": 3, "frizz": [4, 5]})"));
    EXPECT_THAT(loaded.hair_dynamics.at(0),
                FieldsAre(true, FieldsAre(0.5f, 0.5f, 0), FieldsAre(1, 2, 0), FieldsAre(0.25f, 0.75f, 1),
                          FieldsAre(0, 3, 0), FieldsAre(1, 0, 0), 0.125f, 4, 5, 6, 0.375f, 0.625f, IsEmpty()));
    EXPECT_THAT(loaded.hair_styles.at(0), FieldsAre(FieldsAre(0, 1, 0), FieldsAre(2, 2, 0), 3, FieldsAre(4, 5, 0)));
}

TEST_F(SimulationKeys, AGoalIsImportedLikeItsHair) {
    const SceneCharacter loaded = character(hair(R"("scale": 2, "up": "z", "dynamics": {"goal": "leaning.hair"})"));
    ASSERT_EQ(loaded.hair_goals.at(0).size(), 12u);
    EXPECT_EQ(loaded.hair_goals[0][2], vec3(4.5f, 0.5f, 0));
}

TEST_F(SimulationKeys, GrownHairHasTheFilesStrandsAsGuidesWithTheirGoal) {
    const SceneCharacter loaded = character(on_floor(hair(R"("dynamics": {"goal": "leaning.hair"},
        "grow": {"strands": 50, "following": "single_guide", "spread": 0.1, "length_variation": 0, "seed": 7})")));
    const Groom& groom = loaded.grooms.at(0);
    ASSERT_EQ(groom.strand_count(), 50u);
    ASSERT_EQ(groom.guides.size(), 4u);
    ASSERT_EQ(loaded.hair_goals.at(0).size(), groom.points.size());
    for (const std::uint32_t guide : groom.guides) {
        const std::uint32_t root = groom.offsets[guide];
        EXPECT_TRUE(is_near(loaded.hair_goals[0][root + 2], groom.points[root] + vec3(2, 0, 0)));
    }
    for (const GuideLink& link : groom.links) EXPECT_EQ(link.weights[0], 1.0f);
}

TEST_F(SimulationKeys, GuidesAreChosenAmongTheFilesStrands) {
    const Groom groom = character(hair(R"("guides": {"count": 2, "following": "three_guides"})")).grooms.at(0);
    EXPECT_EQ(groom.strand_count(), 4u);
    EXPECT_EQ(groom.guides.size(), 2u);
}

TEST_F(SimulationKeys, TiesPinThePointsWithinThem) {
    const SceneCharacter loaded = character(
        hair(R"("ties": [{"center": [0.5, 1, 0.25], "radius": 0.3}, {"center": [0.75, 2, 0.75], "radius": 0.1}])"));
    EXPECT_THAT(loaded.grooms.at(0).pinned, ElementsAre(_, 1, 0, _, 1, 0, _, 0, 0, _, 0, 1));
}

TEST_F(SimulationKeys, AStiffnessMapIsReadUnderEachRoot) {
    const SceneCharacter loaded = character(on_floor(hair(R"("stiffness_map": "map.png")")));
    EXPECT_THAT(loaded.grooms.at(0).stiffness, ElementsAre(0.0f, 0.2f, 0.4f, 1.0f));
}

TEST_F(SimulationKeys, ClothIsPinnedByItsMapAndItsSpheres) {
    const SceneCharacter loaded = character(on_floor(R"("cloth": [{"part": 1,
        "pins": {"map": "map.png", "spheres": [{"center": [0, 0, 0], "radius": 0.1}]},
        "simulate": false, "stretch": 1, "bend": 2, "drag": 3, "damping": 4, "thickness": 0.5}])"));
    EXPECT_THAT(loaded.cloth_dynamics, ElementsAre(FieldsAre(false, 1, 2, 3, 4, 0.5f)));
    const Cloth& cloth = loaded.cloths.at(0);
    EXPECT_EQ(cloth.part, 1u);
    const std::vector<Vertex>& vertices = loaded.model->mesh.vertices;
    ASSERT_EQ(cloth.pins.size(), vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const vec3 at = vertices[i].position;
        EXPECT_EQ(cloth.pins[i], at.x == at.z ? 1.0f : at.x == 1 ? 0.2f : 0.4f) << at.x << ", " << at.z;
    }
}

TEST_F(SimulationKeys, ClothMayBeNamedByItsMaterial) {
    const std::uint32_t material = character(on_floor(R"("name": "")")).model->mesh.parts.at(1).material;
    const SceneCharacter loaded = character(on_floor(text(R"("cloth": [{"pins": {}, "material": )", material, "}]")));
    EXPECT_THAT(loaded.cloths, ElementsAre(FieldsAre(1u, testing::Each(0.0f))));
}

TEST_F(SimulationKeys, SpheresCapsulesAndPlanesReachTheirFields) {
    const SceneCharacter loaded = character(on_floor(R"("colliders": [
        {"center": [1, 2, 3], "friction": 0.5},
        {"type": "capsule", "start": [1, 0, 0], "end": [2, 0, 0], "radius": 3, "end_radius": 4},
        {"type": "plane", "point": [0, 5, 0], "normal": [1, 0, 0], "margin": 6, "world": true}])"));
    constexpr ColliderShape capsule = ColliderShape::capsule;
    EXPECT_THAT(
        loaded.colliders,
        ElementsAre(FieldsAre(capsule, vec3(1, 2, 3), vec3(1, 2, 3), 0.1f, std::nullopt, _, _, 0.5f, on_character),
                    FieldsAre(capsule, vec3(1, 0, 0), vec3(2, 0, 0), 3, 4.0f, _, _, _, on_character),
                    FieldsAre(ColliderShape::plane, vec3(0, 5, 0), _, 6, _, vec3(1, 0, 0), _, _, in_world)));
}

TEST_F(SimulationKeys, AFieldIsBakedFromTheModelOrFromItsOwnFile) {
    const SceneCharacter loaded = character(R"("model": {"file": "cube.obj"}, "colliders": [
        {"type": "field", "resolution": 24}, {"type": "field", "resolution": 32, "file": "cube.obj", "scale": 3, "margin": 0.5}])");
    EXPECT_THAT(loaded.colliders.at(1), FieldsAre(ColliderShape::field, _, _, 0.5f, _, _, 1u, _, on_character));
    for (const auto& [index, resolution, depth] : {std::tuple{0u, 24u, 1.0f}, {1u, 32u, 3.0f}}) {
        const DistanceField& field = loaded.fields.at(index);
        EXPECT_EQ(field.size.x, resolution);
        EXPECT_NEAR(std::ranges::min(field.distances), -depth, field.spacing);
    }
}

TEST_F(SimulationKeys, FittedCapsulesAndABonesFieldFollowTheFoxsBones) {
    REQUIRE_SHARED();
    const SceneCharacter loaded = character(fox() + R"(, "colliders": [{"type": "fitted", "count": 5, "friction": 2},
        {"type": "field", "resolution": 16, "bone": "b_Head_05"}, {"type": "field", "resolution": 16}])");
    ASSERT_EQ(loaded.colliders.size(), 7u);
    for (const Collider& capsule : std::span(loaded.colliders).first(5)) {
        EXPECT_GE(capsule.bone, 0);
        EXPECT_EQ(capsule.friction, 2.0f);
    }
    EXPECT_LT(loaded.fields.at(0).spacing, 0.5f * loaded.fields.at(1).spacing);
}

TEST_F(SimulationKeys, ErrorsNameThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {hair(R"("dynamics": {"stiffness": [1, 2]})"), "dynamics.stiffness[1]: must be from 0 to 1"},
        {hair(R"("dynamics": {"bend": [1, 2, 3]})"), "dynamics.bend: must be a number, [root, tip] or"},
        {hair(R"("dynamics": {"goal": "a.hair"})"), "dynamics.goal: must have as many strands as the hair's file"},
        {hair(R"("grow": {"strands": 3})"), "grow.strands: must be from 4 to"},
        {hair(R"("grow": {"strands": 1e9})"), "grow.strands: must be from 4 to"},
        {hair(R"("grow": {}, "guides": {})"), R"(hair[0]: has both "guides" and "grow")"},
        {hair(R"("ties": [{"center": [0, 0, 0]}])"), "ties[0].radius: is missing"},
        {hair(R"("stiffness_map": "map.png")"), "stiffness_map: the character has no model"},
        {on_floor(hair(R"("stiffness_map": "floor.obj")")), "floor.obj: is not a PNG"},
        {hair(R"("taper": 0)") + R"(, "cloth": [{}])", "cloth[0]: the character has no model"},
        {hair(R"("taper": 0)") + R"(, "colliders": [{"type": "field"}])", R"(colliders[0]: needs a "file")"},
        {hair(R"("taper": 0)") + R"(, "colliders": [{"type": "fitted"}])", "no model to fit capsules to"},
        {on_floor(R"("cloth": [{"pins": {}}])"), R"(cloth[0]: needs either a "part" or a "material")"},
        {on_floor(R"("cloth": [{"part": 2}])"), "cloth[0].part: must be from 0 to 1"},
        {on_floor(R"("cloth": [{"part": 0}])"), "cloth[0].pins: is missing"},
        {on_floor(R"("cloth": [{"part": 0, "pins": {}}, {"part": 0, "pins": {}}])"), "cloth[1]: names a part that is"},
        {on_floor(R"("colliders": [{"type": "plane", "normal": [0, 0, 0]}])"), "normal: must have a length"},
        {on_floor(R"("colliders": [{"world": true, "bone": "a"}])"), R"(has both "bone" and "world")"},
        {on_floor(R"("control": {"step_rate": 5})"), "control.step_rate: must be from 30 to 1000"},
        {R"("model": {"file": "absent.obj"}, "cloth": [{"part": 0}], "colliders": [{"type": "fitted"}], )" +
             hair(R"("stiffness_map": "map.png")"),
         "model.file: "},
    };
    for (const auto& [keys, words] : cases) EXPECT_ERROR(load_character(keys), words) << keys;
}

}  // namespace
}  // namespace keratin::test
