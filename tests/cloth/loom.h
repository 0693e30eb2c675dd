// Sheets of cloth, and a host that moves one on either solver and reads back the vertices that would be drawn.
#pragma once

#include <gtest/gtest.h>
#include <keratin/renderer.h>

#include <glm/gtc/matrix_transform.hpp>

#include "support/gpu.h"
#include "support/vectors.h"

namespace keratin::test {

inline constexpr float gravity = 9.81f;

/// A grid of quads that spans `across` and `along` from the origin. Its vertices are in rows, one for each step along.
Model sheet(glm::uvec2 quads, const glm::vec3& across, const glm::vec3& along);
/// Part 0, with the first `count` vertices pinned.
Cloth pin_first(const Model& model, std::size_t count);
/// Binds every vertex to one bone.
void add_bone(Model& model);
float furthest_apart(std::span<const Vertex> a, std::span<const Vertex> b);

Renderer& loom_renderer();

class Loom {
public:
    Loom(Solver solver, const Model& model, const std::vector<Cloth>& cloths,
         std::span<const DistanceField> fields = {});

    /// Adds an update to the graph.
    Result<> update(float seconds);
    /// Runs one.
    void step(float seconds = 1.0f / 60);
    /// Runs as many as `seconds` take.
    void wait(float seconds);
    std::vector<Vertex> vertices();
    glm::vec3 place(std::size_t vertex) { return vertices().at(vertex).position; }

    Graph graph{context()};
    CharacterFrame character;
    Motion& motion = character.motion;
    std::vector<ClothDynamics> dynamics;
    std::vector<Collider> colliders;
    std::vector<Light> lights;
    Forces forces;

private:
    std::size_t vertex_count_;
};

class OnEachSolver : public testing::TestWithParam<Solver> {
public:
    /// The tests of a suite share a renderer, which must not outlast the device.
    static void TearDownTestSuite();
};

inline auto each_solver() {
    return testing::Values(Solver::cpu, Solver::gpu);
}

inline std::string solver_name(const testing::TestParamInfo<Solver>& test) {
    return test.param == Solver::cpu ? "cpu" : "gpu";
}

}  // namespace keratin::test
