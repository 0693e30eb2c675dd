// A host for the renderer's tests: one character, an orthographic camera, and pictures read back.
#pragma once

#include <keratin/io.h>
#include <keratin/renderer.h>

#include <glm/gtc/matrix_transform.hpp>

#include "support/gpu.h"
#include "support/shapes.h"
#include "support/vectors.h"

namespace keratin::test {

/// Looks down -Z from z = 10 at a square `width` across, centred on the origin, with standard depth.
View front_view(float width);

/// A square about the origin that faces +Z, with UVs as a picture would have them.
Model card(float width, const SurfaceMaterial& material = {.shading = SurfaceShading::lambert, .color = glm::vec3(1)});

/// `count` strands side by side from x = -1 to 1 at a height `z`, each running from y = 1 down to -1.
Groom curtain(std::uint32_t count, float radius, float z);

inline const glm::vec4& at(const LinearImage& image, std::uint32_t x, std::uint32_t y) {
    return image.pixels.at(y * image.width + x);
}
/// Of the pixels from `low` up to `high`.
glm::vec4 mean(const LinearImage& image, glm::uvec2 low, glm::uvec2 high);
glm::vec4 sum(const LinearImage& image);
float largest_difference(const LinearImage& a, const LinearImage& b);

/// A place at which to ask for a shadow, and its normal if it is on a surface.
struct Probe {
    glm::vec3 position{0.0f};
    glm::vec3 normal{0.0f};
};

inline constexpr std::array all_shadow_methods{ShadowMethod::deep_opacity,
                                               ShadowMethod::pcf,
                                               ShadowMethod::absorption_pcf,
                                               ShadowMethod::multi_layer_pcf,
                                               ShadowMethod::convolution,
                                               ShadowMethod::opacity,
                                               ShadowMethod::deep};

class Studio : public testing::Test {
protected:
    /// The tests share one, as compiling its shaders takes longer than they do.
    static Renderer& renderer();
    static void TearDownTestSuite();

    /// Replaces the character. Its hair is not simulated until `dynamics` says so.
    void load(const Model* model, const std::vector<Groom>& grooms);
    /// Adds an update to the graph.
    Result<> update(float seconds = 0);
    /// Runs one.
    void step(float seconds);
    /// Updates, and draws over a transparent picture.
    LinearImage draw(const View& view, glm::uvec2 size, std::uint32_t samples = 1);
    /// Adds the passes of a view, as far as its linear picture.
    Targets add_view(const View& view, glm::uvec2 size, std::uint32_t samples);
    /// The first groom as of the last update, relative to the character's position.
    std::vector<glm::vec3> strands();
    /// Updates, and asks a shader of the host's how much red of a light reaches each probe.
    std::vector<float> transmittance(const std::vector<Probe>& probes, std::uint32_t light = 0);
    /// The mean of a small picture of the square `width` across about the origin.
    glm::vec4 centre(float width = 0.5f) { return mean(draw(front_view(width), {16, 16}), {0, 0}, {16, 16}); }

    Graph graph{context()};
    CharacterFrame character;
    std::vector<HairMaterial> materials;
    std::vector<StrandDynamics> dynamics;
    std::vector<Light> lights;
    glm::vec3 environment{0.0f};
    EnvironmentMap environment_map;
    glm::quat world_from_environment{1.0f, 0.0f, 0.0f, 0.0f};
    HostShadows host_shadows;
    bool motion_vectors = false;
    std::vector<Viewpoint> viewpoints;
    RenderSettings settings{.multiple_scattering = false, .shadow_size = 256, .hair_shadow_size = 64};
};

}  // namespace keratin::test
