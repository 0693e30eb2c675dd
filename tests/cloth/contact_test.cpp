// Cloth against colliders.
#include "cloth/loom.h"

namespace keratin::test {
namespace {

class ClothContact : public OnEachSolver {};
INSTANTIATE_TEST_SUITE_P(, ClothContact, each_solver(), solver_name);

constexpr glm::vec3 centre{0.3f, -0.2f, 0.3f};
constexpr float ball_radius = 0.15f;

DistanceField sphere_field() {
    DistanceField field{.corner = centre - 0.2f, .spacing = 0.0125f, .size = glm::uvec3(33)};
    for (int i = 0; i < 33 * 33 * 33; ++i) {
        const glm::vec3 at = field.corner + field.spacing * glm::vec3(glm::ivec3(i % 33, i / 33 % 33, i / (33 * 33)));
        field.distances.push_back(glm::distance(at, centre) - ball_radius);
    }
    return field;
}

TEST_P(ClothContact, DrapesOverASphereAtItsThickness) {
    const Model model = sheet({12, 12}, {0.6f, 0, 0}, {0, 0, 0.6f});
    const std::array fields{sphere_field()};
    for (const Collider& collider : {Collider{.start = centre, .end = centre, .radius = ball_radius, .friction = 0.8f},
                                     Collider{.shape = ColliderShape::field, .friction = 0.8f}}) {
        Loom loom(GetParam(), model, {pin_first(model, 0)}, fields);
        loom.dynamics[0].thickness = 0.01f;
        loom.colliders = {collider};
        loom.wait(1.4f);
        const std::vector<Vertex> vertices = loom.vertices();
        for (const Vertex& vertex : vertices) ASSERT_GT(glm::distance(vertex.position, centre), ball_radius + 0.009f);
        EXPECT_TRUE(is_near(vertices[6 * 13 + 6].position, centre + glm::vec3(0, ball_radius + 0.01f, 0), 0.015f));
        EXPECT_LT(vertices[0].position.y, centre.y);
    }
}

TEST_P(ClothContact, SlidesDownASlopeAsCoulombSays) {
    const Model model = sheet({3, 3}, {0.3f, 0, 0}, {0, 0, 0.3f});
    for (const float friction : {0.2f, 0.6f}) {
        Loom loom(GetParam(), model, {pin_first(model, 0)});
        loom.dynamics[0] = {.drag = 0, .damping = 0, .thickness = 0};
        loom.colliders = {{.shape = ColliderShape::plane, .friction = friction, .bone = in_world}};
        loom.forces.gravity = {4, -8, 0};
        loom.step(0);
        // The frame shows the step before the last.
        loom.step();
        loom.wait(1);
        EXPECT_NEAR(loom.place(0).x, 0.5f * std::max(4 - 8 * friction, 0.0f), 0.01f);
    }
}

TEST_P(ClothContact, RidesOnAMovingFloor) {
    const Model model = sheet({3, 3}, {0.3f, 0, 0}, {0, 0, 0.3f});
    Loom loom(GetParam(), model, {pin_first(model, 0)});
    loom.dynamics[0] = {.drag = 0, .damping = 0, .thickness = 0};
    loom.colliders = {{.shape = ColliderShape::plane, .friction = 1, .bone = in_world}};
    const auto ride = [&] {
        for (int frame = 0; frame < 15; ++frame) {
            loom.colliders[0].start += glm::vec3(0.02f, 0.01f, 0);
            loom.step(1.0f / 30);
        }
        return loom.place(0);
    };
    const glm::vec3 before = ride();
    EXPECT_TRUE(is_near(ride() - before, {0.3f, 0.15f, 0}, 0.002f));
}

TEST_P(ClothContact, WhatWasMadeInsideStaysAsDeep) {
    const Model model = sheet({3, 3}, {0.3f, 0, 0}, {0, 0, 0.3f});
    Loom loom(GetParam(), model, {pin_first(model, 0)});
    loom.colliders = {{.shape = ColliderShape::plane, .start = {0, 0.05f, 0}}};
    loom.wait(0.6f);
    EXPECT_LT(furthest_apart(loom.vertices(), model.mesh.vertices), 1e-4f);
}

TEST_P(ClothContact, ComesOutOfTheWorldWithoutBeingThrown) {
    const Model model = sheet({3, 3}, {0.3f, 0, 0}, {0, 0, 0.3f});
    Loom loom(GetParam(), model, {pin_first(model, 0)});
    loom.colliders = {{.shape = ColliderShape::plane, .start = {0, 0.2f, 0}, .bone = in_world}};
    for (int frame = 0; frame < 20; ++frame) {
        loom.step();
        ASSERT_NEAR(loom.place(5).y, 0.2f + loom.dynamics[0].thickness, 1e-3f) << frame;
    }
}

}  // namespace
}  // namespace keratin::test
