#include "environment/environment_pass.h"

#include "shaders/environment/fog.h"
#include "spirv/environment/backdrop.frag.h"
#include "spirv/environment/fog.frag.h"
#include "spirv/environment/fog_multisampled.frag.h"
#include "spirv/frame/fullscreen.vert.h"

namespace keratin {

EnvironmentPass::EnvironmentPass()
    : backdrop_({spirv::frame_fullscreen_vert, spirv::environment_backdrop_frag}),
      fog_({.vertex = spirv::frame_fullscreen_vert, .fragment = spirv::environment_fog_frag, .blend = Blend::over}),
      fog_multisampled_({.vertex = spirv::frame_fullscreen_vert,
                         .fragment = spirv::environment_fog_multisampled_frag,
                         .blend = Blend::over}) {}

Result<> EnvironmentPass::add_fog(Context& context, Graph& graph, const ViewHandles& view, const Fog& fog) {
    const Result<GraphicsPipeline> pipeline =
        (graph.describe(view.depth).samples > 1 ? fog_multisampled_ : fog_).get(context, {});
    KERATIN_TRY(pipeline);
    graph.add_raster("fog", {view.color})
        .add_draw(*pipeline)
        .read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .push(glsl::FogConstants{glm::inverse(glm::dmat4(view.values.raster_from_scene)), fog.color, fog.density,
                                 fog.level, fog.falloff})
        .draw(3);
    return {};
}

Result<> EnvironmentPass::add_backdrop(Context& context, Graph& graph, const ViewHandles& view,
                                       const LightingHandles& lighting, float blur) {
    const Result<GraphicsPipeline> pipeline = backdrop_.get(context, {});
    KERATIN_TRY(pipeline);
    const Command draw = graph.add_raster("environment", {view.color}).add_draw(*pipeline);
    lighting.add_environment(lighting.bind_lights(draw)).read(0, view.data).push(blur).draw(3);
    return {};
}

}  // namespace keratin
