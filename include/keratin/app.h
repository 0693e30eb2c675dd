// A whole program around a scene, with passes of your own. Part of keratin::app, which owns its device and window.
//
//     int main(int argc, char** argv) { return keratin::run_app(argc, argv, keratin::load_sample("portrait.json")); }
//
// An engine needs none of this: it calls the Renderer's stages itself, and adds its passes between them.
#pragma once

#include <keratin/renderer.h>
#include <keratin/scene.h>

namespace keratin {

/// One view of one frame, as a custom pass finds it.
struct PassInputs {
    Context& context;
    Graph& graph;
    Renderer& renderer;  ///< It gives strands, meshes and shadows.
    const Scene& scene;
    std::span<const CharacterFrame> characters;  ///< The scene's, and then all their copies.
    View view;                                   ///< Its depth is reversed.
    Targets targets;                             ///< They have Scene::samples.
    ImageHandle picture;                         ///< What the post stage writes. It cannot be sampled.
    double seconds = 0.0;
};

struct CustomPass {
    FramePoint point;
    /// Adds to the graph. Keep its pipelines and images inside it, by value, so that they end before the device does.
    std::function<Result<>(const PassInputs&)> add;
    bool reads_motion = false;  ///< The targets have these two only if some pass reads them.
    bool reads_coverage = false;
};

struct AppOptions {
    std::vector<CustomPass> passes;  ///< At one point of the frame, they follow the scene's own.
    /// For each Hook, shaders for Renderer::set_hook(), or none. A hook of the scene's replaces it.
    std::array<std::span<const std::uint32_t>, 3> hooks;
};

/// Opens the viewer; or with `-o OUT.png [--frames N]` steps N frames at 60 a second with no window, and writes the
/// last. Both take `--size WxH`. It prints any error, and returns the exit status: 0, 1, or 2 for wrong usage.
KERATIN_API int run_app(int argc, char** argv, Result<Scene> scene, const AppOptions& options = {});

/// One of the sample scenes, from share/keratin beside the program's folder, or else from where Keratin was installed.
KERATIN_API Result<Scene> load_sample(const std::filesystem::path& name);

/// From a .vert, .frag or .comp file, which may include files beside it and "keratin/...". An error starts with the
/// file and the line.
KERATIN_API Result<std::vector<std::uint32_t>> compile_shader(const std::filesystem::path& file);
/// Likewise for Renderer::set_hook().
KERATIN_API Result<std::vector<std::uint32_t>> compile_hook(Hook hook, const std::filesystem::path& file);

}  // namespace keratin
