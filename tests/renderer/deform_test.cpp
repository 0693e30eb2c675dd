// Skinning in compute against skinning on the CPU.
#include <random>

#include "deform/deform_pass.h"
#include "renderer/studio.h"

namespace keratin::test {
namespace {

class GpuDeform : public testing::Test {
protected:
    void expect_agreement(const Mesh& mesh, Deformation deformation) {
        const DeformableMesh uploaded = must(DeformableMesh::create(context(), mesh));
        for (const SkinningMethod method : {SkinningMethod::linear, SkinningMethod::dual_quaternion}) {
            deformation.method = method;
            std::vector<Vertex> cpu;
            deform(mesh, deformation, cpu);
            const BufferHandle deformed = graph.create_buffer("deformed", uploaded.vertices.size());
            pass.queue(deformation, 0);
            must(pass.add(context(), graph, uploaded, deformed));
            const std::vector<Vertex> gpu = read_back<Vertex>(graph, deformed, cpu.size());

            glm::vec3 low = cpu[0].position;
            glm::vec3 high = low;
            for (const Vertex& vertex : cpu) {
                low = glm::min(low, vertex.position);
                high = glm::max(high, vertex.position);
            }
            for (std::size_t i = 0; i < cpu.size(); ++i) {
                ASSERT_LE(glm::distance(gpu[i].position, cpu[i].position), 1e-5f * glm::distance(low, high)) << i;
                ASSERT_LE(glm::distance(gpu[i].normal, cpu[i].normal), 1e-3f) << i;
                ASSERT_LE(glm::distance(gpu[i].tangent, cpu[i].tangent), 1e-3f) << i;
            }
        }
    }

    Graph graph{context()};
    DeformPass pass;
};

TEST_F(GpuDeform, AgreesOnThreeHundredBonesAndShapesWithEightInfluences) {
    std::mt19937 random(3);
    const auto unit = [&] { return std::uniform_real_distribution<float>(-1, 1)(random); };
    const auto any = [&] { return glm::vec3{unit(), unit(), unit()}; };
    Mesh mesh = sphere(30);
    for (Vertex& vertex : mesh.vertices) {
        vertex.tangent = {glm::normalize(glm::cross(vertex.normal, any())), -1};
        Influences& influences = mesh.influences.emplace_back();
        for (std::size_t i = 0; i < 8; ++i) {
            influences.bones[i] = static_cast<std::uint16_t>(random() % 300);
            influences.weights[i] = static_cast<float>(8 - i) / 36;
        }
    }
    std::vector<float> weights;
    std::vector<glm::mat4> bones;
    for (std::uint32_t i = 0; i < 300; ++i) {
        BlendShape& shape = mesh.shapes.emplace_back();
        for (std::uint32_t vertex = i; vertex < mesh.vertices.size(); vertex += 37) {
            shape.offsets.push_back({vertex, 0.1f * any(), 0.05f * any()});
        }
        weights.push_back(i % 5 == 0 ? 0 : unit());
        const glm::mat4 moved = glm::translate(glm::mat4(1.0f), any());
        bones.push_back(glm::scale(glm::rotate(moved, unit(), any()), 1.0f + 0.4f * any()));
    }
    expect_agreement(mesh, {bones, weights});
    for (glm::mat4& bone : bones) bone[0] = -bone[0];
    expect_agreement(mesh, {bones, weights});
}

TEST_F(GpuDeform, AgreesOnRealFilesThroughTheirClips) {
    REQUIRE_SHARED();
    for (const char* file : {"khronos/Fox.glb", "khronos/MorphStressTest.gltf", "khronos/RiggedFigure.glb",
                             "khronos/RiggedFigure.dae", "quaternius/Cat.fbx"}) {
        SCOPED_TRACE(file);
        const Model model = must(load_model(shared_path("data") / file));
        ASSERT_FALSE(model.clips.empty());
        for (const Clip& clip : model.clips) {
            Pose pose = rest_pose(model);
            sample_clip(clip, 0.37f * clip.duration, pose);
            std::vector<glm::mat4> bones;
            compute_bones(model.skeleton, pose, bones);
            expect_agreement(model.mesh, {bones, pose.shape_weights});
        }
    }
}

TEST_F(GpuDeform, AgreesOnMeshKeyframes) {
    Model model = card(1);
    const std::vector<Vertex> small = model.mesh.vertices;
    const std::vector<Vertex> large = card(3).mesh.vertices;
    const std::array<MeshKeyframe, 3> keys{{{0, small}, {1, large}, {2, small}}};
    ASSERT_OK(add_keyframe_clip(model, "pulse", keys));
    Pose pose = rest_pose(model);
    sample_clip(model.clips[0], 1.25f, pose);
    expect_agreement(model.mesh, {{}, pose.shape_weights});
}

}  // namespace
}  // namespace keratin::test
