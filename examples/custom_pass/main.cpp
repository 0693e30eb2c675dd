// An outline and toon hair, on the portrait.
#include <keratin/app.h>

#include "spirv/outline.frag.h"
#include "spirv/screen.vert.h"
#include "spirv/toon.glsl.h"

using namespace keratin;

struct Outline {
    Result<> operator()(const PassInputs& in) {
        if (!pipeline) {
            const Result<GraphicsPipeline> made = in.context.create_pipeline(
                GraphicsShaders{.vertex = spirv::screen_vert, .fragment = spirv::outline_frag, .blend = Blend::over});
            if (!made) return made.error();
            pipeline = *made;
        }
        in.graph.add_raster("outline", {in.targets.color})
            .add_draw(*pipeline)
            .sample(0, in.targets.depth, Sampler::nearest)
            .push(glm::vec4(0.01f, 0.004f, 0.004f, 1.0f))
            .draw(3);
        return {};
    }

    std::optional<GraphicsPipeline> pipeline;
};

int main(int argc, char** argv) {
    Result<Scene> scene = load_sample("portrait.json");
    if (scene) scene->samples = 1;  // The outline reads its depth as a plain image.
    return run_app(argc, argv, std::move(scene),
                   {.passes = {{{When::after, FrameStage::hair}, Outline{}}}, .hooks = {spirv::toon_glsl}});
}
