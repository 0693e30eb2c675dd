#include <keratin/bake.h>
#include <keratin/io.h>
#include <rapidcheck/gtest.h>

#include "base/bounds.h"
#include "base/errors.h"
#include "support/files.h"
#include "support/gpu.h"
#include "support/shapes.h"

namespace keratin::test {
namespace {

/// From -1 to 1, in quads.
Model quad_cube() {
    const Scratch scratch;
    return must(
        load_model(scratch.write("cube.obj",
                                 "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\n"
                                 "v -1 1 1\nf 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n")));
}

/// The furthest that a vertex of the first is from all of the second's.
float furthest_from(std::span<const Vertex> from, std::span<const Vertex> to) {
    float furthest = 0;
    for (const Vertex& a : from) {
        float nearest = INFINITY;
        for (const Vertex& b : to) nearest = std::min(nearest, distance(a.position, b.position));
        furthest = std::max(furthest, nearest);
    }
    return furthest;
}

/// Heights of x^2 + z^2 over the whole numbers from -4 to 4.
Model paraboloid() {
    return one_part(grid_mesh(8, [](float u, float v) {
        const glm::vec2 at = 8.0f * glm::vec2(u, v) - 4.0f;
        return Vertex{.position = {at.x, dot(at, at), at.y}, .u = u, .v = v};
    }));
}

TEST(Subdivision, SpotsCageTwiceIsItsAuthorsMesh) {
    REQUIRE_SHARED();
    Model cage = must(load_model(shared_path("data/spot/spot_control_mesh.obj")));
    const Mesh author = must(load_model(shared_path("data/spot/spot_quadrangulated.obj"))).mesh;
    ASSERT_OK(subdivide(cage, {.levels = 2}));
    ASSERT_OK(validate(cage));
    Bounds bounds;
    for (const Vertex& vertex : author.vertices) bounds.add(vertex.position);
    const float limit = 1e-4f * bounds.size()[largest_axis(bounds.size())];
    RecordProperty("error_over_limit", text(furthest_from(cage.mesh.vertices, author.vertices) / limit));
    EXPECT_EQ(cage.mesh.indices.size(), author.indices.size());
    EXPECT_LT(furthest_from(cage.mesh.vertices, author.vertices), limit);
    EXPECT_LT(furthest_from(author.vertices, cage.mesh.vertices), limit);
}

TEST(Subdivision, CubeGetsCatmullAndClarksPointsWithOrWithoutItsQuads) {
    for (const bool has_quads : {true, false}) {
        Model cube = quad_cube();
        if (!has_quads) cube.mesh.joined.clear();
        ASSERT_OK(subdivide(cube, {.levels = 1}));
        const std::vector<Vertex> expected{{glm::vec3(5.0f / 9)}, {{0.75f, 0.75f, 0}}, {{0, 0, -1}}};
        EXPECT_EQ(cube.mesh.indices.size(), 6u * 24);
        EXPECT_LT(furthest_from(expected, cube.mesh.vertices), 1e-6f);
        for (const Vertex& vertex : cube.mesh.vertices)
            EXPECT_GT(dot(vertex.normal, normalize(vertex.position)), 0.9999f);
    }
}

// A quadratic B-spline over the points x^2 is x^2 + 1/4. A cubic one is x^2 + 1/3, and its control points at a spacing
// of h lie h^2 / 3 below that.
TEST(Subdivision, RegularGridGivesEachSchemesBSplineWithItsNormalsAndUvs) {
    for (const auto& [scheme, rise] :
         {std::pair{SubdivisionScheme::doo_sabin, 0.5f}, {SubdivisionScheme::catmull_clark, 2 * (1 - 1.0f / 64) / 3}}) {
        Model model = paraboloid();
        for (std::size_t i = 0; i < model.mesh.indices.size() / 3; ++i) model.mesh.joined.push_back(i % 2 == 1);
        ASSERT_OK(subdivide(model, {scheme, 3}));
        int checked = 0;
        for (const Vertex& vertex : model.mesh.vertices) {
            const glm::vec3 p = vertex.position;
            if (std::max(std::abs(p.x), std::abs(p.z)) > 2.01f) continue;
            ASSERT_NEAR(p.y, p.x * p.x + p.z * p.z + rise, 1e-4f);
            ASSERT_LT(distance(vertex.normal, normalize(glm::vec3(-2 * p.x, 1, -2 * p.z))), 0.02f);
            ASSERT_NEAR(vertex.u, (p.x + 4) / 8, 1e-5f);
            ++checked;
        }
        EXPECT_EQ(checked, 33 * 33);
    }
}

TEST(Subdivision, DooSabinKeepsTheCentreOfEachFace) {
    Model cube = quad_cube();
    ASSERT_OK(subdivide(cube, {SubdivisionScheme::doo_sabin, 3}));
    // A corner becomes a triangle, whose points are the middles of (1, 1, 1) and its three faces' centres.
    const std::vector<Vertex> centres{{{1, 0, 0}}, {{0, -1, 0}}, {glm::vec3(2.0f / 3)}};
    EXPECT_LT(furthest_from(centres, cube.mesh.vertices), 1e-5f);
}

RC_GTEST_PROP(Subdivision, PosingTheRefinedMeshIsRefiningThePosedCage, ()) {
    const auto share = [] { return static_cast<float>(*rc::gen::inRange(0, 100)) / 100; };
    static const Model cube = quad_cube();
    Model model = cube;
    model.skeleton = {{{"a"}, {"b"}}, {{0}, {1}}};
    model.mesh.shapes = {{"lean"}};
    for (std::uint32_t i = 0; i < model.mesh.vertices.size(); ++i) {
        const glm::vec3 p = model.mesh.vertices[i].position;
        model.mesh.influences.push_back({{p.y > 0, p.y <= 0}, {0.8f, 0.2f}});
        model.mesh.shapes[0].offsets.push_back({i, {0, p.x * p.z, 0}});
    }
    const std::vector bones{glm::mat4(1.0f), glm::mat4_cast(glm::angleAxis(2 * share(), glm::vec3(0, 1, 0)))};
    const std::vector weights{0.5f * share()};
    const SubdivisionOptions options{share() < 0.5f ? SubdivisionScheme::catmull_clark : SubdivisionScheme::doo_sabin};

    Model posed = cube;
    deform(model.mesh, {bones, weights}, posed.mesh.vertices);
    RC_ASSERT(subdivide(posed, options) && subdivide(model, options));
    std::vector<Vertex> refined;
    deform(model.mesh, {bones, weights}, refined);
    RC_ASSERT(furthest_from(refined, posed.mesh.vertices) < 1e-5f);
}

TEST(Subdivision, SeamsPolesAndOpenEdgesLeaveEveryNumberFinite) {
    for (const auto scheme : {SubdivisionScheme::catmull_clark, SubdivisionScheme::doo_sabin}) {
        for (Model model : {one_part(sphere(6)), one_part(split_faces(sphere(6))), one_part(plane(1, 1))}) {
            ASSERT_OK(subdivide(model, {scheme}));
            ASSERT_OK(validate(model));
        }
    }
}

TEST(Subdivision, RefusesWhatItCannotDoAndLeavesTheModelAlone) {
    Model model = one_part(plane(1, 64));
    EXPECT_ERROR(subdivide(model, {.levels = 0}), "levels is 0");
    EXPECT_ERROR(subdivide(model, {.levels = 5}), "the most is 4000000");
    EXPECT_EQ(model.mesh.vertices.size(), 65u * 65);
    ASSERT_OK(subdivide(model, {.levels = 1}));
    EXPECT_ERROR(subdivide(model), "subdivided already");
    model.mesh.vertices.emplace_back();
    EXPECT_ERROR(validate(model), "changed since it was subdivided");
}

}  // namespace
}  // namespace keratin::test
