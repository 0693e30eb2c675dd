// Every file of the shared data.
#include <keratin/scene.h>

#include "base/bounds.h"
#include "groom_io/bone_weights.h"
#include "support/files.h"

namespace keratin::test {
namespace {

struct KnownShape {
    const char* file;
    std::size_t count;  ///< Of triangles or strands.
    glm::dvec3 low;
    glm::dvec3 high;
};

const std::vector<KnownShape> known_shapes{
    // Counted and measured in the files by another reader.
    {"ict-face/browInnerUp_L.obj", 52220, {-12.42, -19.31, -9.232}, {12.42, 14.5, 13.08}},
    {"ict-face/eyeBlink_L.obj", 52220, {-12.42, -19.31, -9.232}, {12.42, 14.5, 13.09}},
    {"ict-face/generic_neutral_mesh.obj", 52220, {-12.42, -19.31, -9.232}, {12.42, 14.5, 13.09}},
    {"ict-face/jawOpen.obj", 52220, {-12.42, -19.31, -9.232}, {12.42, 14.5, 13.07}},
    {"obj-polylines/Cube_Hair.obj", 1000, {-5, -5, -5}, {5, 5, 5}},
    {"perry-smith/LeePerrySmith.obj", 17684, {-0.2212, -0.305, -0.2211}, {0.2321, 0.116, 0.05348}},
    {"ratboy/Ratboy_body.tfxmesh", 25814, {-0.2483, 0.000112, -0.1077}, {0.2483, 0.9126, 0.3444}},
    {"ratboy/Ratboy_mohawk.tfx", 2228, {-0.09512, 0.2143, -0.3358}, {0.1173, 1.11, 0.2709}},
    {"sintel-guides/GEO-sintel_hair_emit.002-sintel_hair.tfx", 228, {-11.61, 18.81, -13.04}, {10, 47.85, 11.9}},
    {"sintel-guides/sintel.obj", 5952, {-19.74, 2.541, -10.14}, {19.74, 45.52, 11.88}},
    {"sintel-guides/sintel_eyeballs.obj", 1408, {-6.313, 29.84, 3.174}, {6.313, 35.35, 8.613}},
    {"sintel/SintelHairOriginal-sintel_hair.16points.tfx", 11400, {-0.1161, 1.396, -0.1304}, {0.1026, 1.675, 0.1334}},
    {"sintel/sintel-collider.obj", 678, {-0.08219, 1.329, -0.09795}, {0.08219, 1.652, 0.1254}},
    {"sintel/sintel-eyelashes.obj", 192, {-0.06032, 1.51, 0.07595}, {0.06032, 1.539, 0.1035}},
    {"sintel/sintel-eyes.obj", 1408, {-0.05817, 1.497, 0.03225}, {0.05817, 1.552, 0.08592}},
    {"sintel/sintel.obj", 5952, {-0.1974, 1.225, -0.1014}, {0.1974, 1.655, 0.1188}},
    {"spot/spot_control_mesh.obj", 372, {-0.586, -0.7591, -0.6962}, {0.586, 0.984, 1.078}},
    {"spot/spot_quadrangulated.obj", 5856, {-0.4716, -0.7368, -0.6689}, {0.4716, 0.9536, 1.049}},
    {"tressfx3-ball/TestHair1.tfx", 10027, {-69.88, -70.87, -87.27}, {104.5, 127.6, 69.85}},
    // So were the triangles of glTF, and Collada has those of its twins. The rest guards against change.
    {"khronos/AnimatedMorphCube.glb", 12, {-1, -1, -1}, {1, 1, 1}},
    {"khronos/Fox.glb", 576, {-12.59, -0.1217, -88.09}, {12.59, 78.91, 66.62}},
    {"khronos/MorphStressTest.gltf", 2412, {-2, -0.1, -0.5}, {2, 0.5, 0.5}},
    {"khronos/RiggedFigure.dae", 256, {-0.5895, 0, -0.1309}, {0.5895, 1.45, 0.195}},
    {"khronos/RiggedFigure.glb", 256, {-0.5895, 0, -0.1309}, {0.5895, 1.45, 0.195}},
    {"khronos/RiggedSimple.dae", 188, {-1, -4.575, -1}, {1, 4.575, 1}},
    {"khronos/RiggedSimple.glb", 188, {-1, -4.575, -1}, {1, 4.575, 1}},
    {"khronos/SimpleSkin.gltf", 8, {-0.5, 0, 0}, {0.5, 2, 0}},
    {"perry-smith/LeePerrySmith.glb", 17684, {-4.276, -3.973, -2.59}, {4.276, 3.973, 2.59}},
    {"quaternius/Cat.fbx", 807, {-2.429, -0.05923, -0.7013}, {3.238, 4.42, 0.7236}},
    {"quaternius/Wolf.glb", 1962, {-0.5283, -0.0102, -2.715}, {0.5283, 2.691, 2.558}},
    {"tressfx3-ball/TestObject1.fbx", 760, {-0.601, -0.601, -0.601}, {0.9472, 1.168, 0.7752}},
};

const std::vector<std::pair<const char*, glm::uvec2>> known_pictures{
    {"environments/rooitou_park_1k.hdr", {1024, 512}},
    {"environments/studio_small_03_1k.hdr", {1024, 512}},
    {"environments/sunrise.exr", {1024, 512}},
    {"perry-smith/Infinite-Level_02_Disp_NoSmoothUV-4096.jpg", {4096, 4096}},
    {"perry-smith/Infinite-Level_02_Tangent_SmoothUV.jpg", {1024, 1024}},
    {"perry-smith/Map-COL.jpg", {1024, 1024}},
    {"perry-smith/Map-SPEC.jpg", {1024, 1024}},
    {"sintel-guides/sintel_eyeball_diff.jpg", {512, 512}},
    {"sintel-guides/sintel_skin_diff.jpg", {2048, 1024}},
    {"sintel-guides/sintel_skin_spec.jpg", {2048, 1024}},
    {"spot/spot_texture.png", {1024, 1024}},
};

constexpr const char* known_weights = "ratboy/Ratboy_mohawk.tfxbone";

TEST(SharedData, EachModelAndGroomHasItsCountAndBounds) {
    REQUIRE_SHARED();
    for (const KnownShape& known : known_shapes) {
        SCOPED_TRACE(known.file);
        const Result<Scene> scene = load_scene(shared_path("data") / known.file);
        ASSERT_OK(scene);
        const SceneCharacter& character = scene->characters.at(0);
        Bounds bounds;
        if (character.model) {
            for (const Vertex& vertex : rest_vertices(*character.model)) bounds.add(vertex.position);
        } else {
            for (const glm::vec3& point : character.grooms.at(0).points) bounds.add(point);
        }
        EXPECT_EQ(character.model ? character.model->mesh.indices.size() / 3 : character.grooms[0].strand_count(),
                  known.count);
        const double tolerance = 1e-3 * (glm::length(known.low) + glm::length(known.high));
        EXPECT_LT(glm::distance(glm::dvec3(bounds.low), known.low) + glm::distance(glm::dvec3(bounds.high), known.high),
                  tolerance);
    }
}

TEST(SharedData, EachPictureHasItsSizeAndTheWeightsTheirCounts) {
    REQUIRE_SHARED();
    const auto size_of = [](const auto& picture) {
        return picture ? glm::uvec2(picture->width, picture->height) : glm::uvec2(0);
    };
    for (const auto& [name, size] : known_pictures) {
        const std::filesystem::path file = shared_path("data") / name;
        const bool is_sky = file.parent_path().filename() == "environments";
        EXPECT_EQ(is_sky ? size_of(load_panorama(file)) : size_of(load_texture(file)), size) << name;
    }
    const Result<BoneWeights> weights = load_bone_weights(shared_path("data") / known_weights);
    ASSERT_OK(weights);
    EXPECT_TRUE(weights->names.size() == 105 && weights->strands.size() == 2228);
}

}  // namespace
}  // namespace keratin::test
