#include "fur/coat_pass.h"

#include <algorithm>

#include "spirv/fur/choose_faces.comp.h"
#include "spirv/fur/choose_fins.comp.h"
#include "spirv/fur/fin.vert.h"
#include "spirv/fur/hull.vert.h"
#include "spirv/fur/light.comp.h"
#include "spirv/fur/march.frag.h"
#include "spirv/fur/march.vert.h"
#include "spirv/fur/outside.vert.h"
#include "spirv/fur/sheet.frag.h"
#include "spirv/fur/shell.vert.h"

namespace keratin {
namespace {

/// Fins on hair that is shorter than this many pixels would not show.
constexpr float least_fin_pixels = 2;

glsl::CoatData data_of(const Coat& coat, bool has_fins) {
    const RestPelt& rest = *coat.rest;
    const FurVolume& volume = rest.volume.grown_from;
    glsl::CoatData data{.dirt_color = coat.soil.dirt_color,
                        .thinning = rest.thinning,
                        .slices = volume.slices,
                        .shells = coat.shells,
                        .streak = volume.comb / (volume.width * static_cast<float>(volume.slices)),
                        .width = mean_width(*coat.material),
                        .has_fins = has_fins,
                        .node_count = rest.node_count,
                        .edge_count = rest.edge_count,
                        .triangle_count = rest.triangle_count};
    for (std::uint32_t i = 0; i < volume.slices; ++i) data.means[i].x = rest.volume.mean_opacities.at(i);
    return data;
}

void draw_nodes(const FurCanvas& canvas, const Coat& coat, Command command) {
    command.cull(canvas.view.back_faces(coat.scene_from_character))
        .draw_indexed(canvas.graph.import_buffer("pelt", coat.rest->node_indices), 3 * coat.rest->triangle_count);
}

GraphicsShaders blended(std::span<const std::uint32_t> vertex, std::span<const std::uint32_t> fragment) {
    return {.vertex = vertex, .fragment = fragment, .blend = Blend::over};
}

}  // namespace

std::uint32_t shell_count(std::uint32_t most, float hair_pixels) {
    return static_cast<std::uint32_t>(std::clamp(std::ceil(hair_pixels), 1.0f, static_cast<float>(most)));
}

CoatPass::CoatPass()
    : light_(spirv::fur_light_comp),
      choose_fins_(spirv::fur_choose_fins_comp),
      choose_faces_(spirv::fur_choose_faces_comp),
      shells_(blended(spirv::fur_shell_vert, spirv::fur_sheet_frag)),
      fins_(blended(spirv::fur_fin_vert, spirv::fur_sheet_frag)),
      march_(blended(spirv::fur_march_vert, spirv::fur_march_frag)),
      hull_({.vertex = spirv::fur_hull_vert}),
      outside_({.vertex = spirv::fur_outside_vert}) {}

Result<> CoatPass::prepare(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                           const ComputePipeline& sort, Coat& coat) {
    const RestPelt& rest = *coat.rest;
    const float pixels =
        rest.length * glm::length(coat.scene_from_character[0]) * pixels_per_metre(view.values, coat.bounds);
    const bool has_fins = coat.material->fins && pixels > least_fin_pixels;
    coat.shells = shell_count(coat.material->shells, pixels);
    coat.data = upload_value(graph, "coat", data_of(coat, has_fins));
    coat.lit = graph.create_buffer("coat light", sizeof(glm::uvec4) * glsl::pelt_levels * rest.node_count);
    const auto begin = [&](const char* name, const ComputePipeline& pipeline) -> Command {
        return graph.add_compute(name, pipeline)
            .read(0, view.data)
            .read(1, coat.data)
            .read(2, graph.import_buffer("posed pelt", coat.posed->nodes));
    };

    ComputePipeline pipeline;
    KERATIN_TRY(
        assign(pipeline, light_.get(context, lighting.frame.features(coat.fibre.model, coat.fibre.has_glints,
                                                                     coat.material->color_map >= 0, coat.soil.any()))));
    coat.fibre.bind_to(lighting.add_environment(lighting.bind_shadows(begin("fur light", pipeline))))
        .read(3, graph.import_buffer("pelt", rest.nodes))
        .read(4, graph.import_buffer("pelt", rest.surroundings))
        .read(5, graph.import_buffer("pelt", rest.uvs))
        .sample(6, coat.color_map, Sampler::repeat)
        .write(8, coat.lit)
        .dispatch(glsl::pelt_levels * rest.node_count);

    const auto choose = [&](ComputeVariants& chooser, const Buffer& items, std::uint32_t count,
                            std::uint32_t vertices) -> Result<DepthQueue> {
        KERATIN_TRY(assign(pipeline, chooser.get(context, {})));
        DepthQueue queue(graph, count, vertices);
        queue.fill(begin("fur choose", pipeline)).read(4, graph.import_buffer("pelt", items)).dispatch(count);
        queue.add_sort(graph, sort);
        return queue;
    };
    if (has_fins)
        KERATIN_TRY(assign(coat.fins, choose(choose_fins_, rest.edges, rest.edge_count, glsl::vertices_per_fin)));
    if (coat.material->method != HairMethod::marched) return {};
    return assign(coat.faces, choose(choose_faces_, rest.node_indices, rest.triangle_count, 3));
}

Result<> CoatPass::draw(FurCanvas& canvas, const Coat& coat) {
    const RestPelt& rest = *coat.rest;
    const bool fills = canvas.light_use == glsl::fills_light_buffer;
    const auto use = [&](const Buffer& buffer) { return canvas.graph.import_buffer("pelt", buffer); };
    const auto variant = [&](GraphicsVariants& variants, bool is_shell) {
        return variants.get(canvas.context,
                            {canvas.light_use, coat.soil.any(), coat.material->color_map >= 0, is_shell});
    };
    const auto begin = [&](const GraphicsPipeline& pipeline, const Image& grain, Sampler sampler,
                           const Buffer& items) -> Command {
        return canvas.begin(pipeline, grain, sampler, coat.color_map, fills)
            .read(1, coat.data)
            .read(2, use(coat.posed->nodes))
            .read(3, coat.lit)
            .read(4, use(items));
    };

    const bool marches = coat.faces && !fills;
    GraphicsPipeline pipeline;
    KERATIN_TRY(assign(pipeline, variant(marches ? march_ : shells_, !fills)));
    Command body = begin(pipeline, rest.volume.slices, Sampler::tile, rest.vertices);
    if (marches) {
        coat.faces.draw(body.read(5, use(rest.indices)));
    } else {
        body.cull(canvas.view.back_faces(coat.scene_from_character))
            .draw_indexed(use(rest.indices), 3 * rest.triangle_count, 0, fills ? 1 : coat.shells);
    }
    if (!coat.fins || fills) return {};
    KERATIN_TRY(assign(pipeline, variant(fins_, false)));
    coat.fins.draw(begin(pipeline, rest.volume.fin, Sampler::repeat, rest.edges));
    return {};
}

Result<> CoatPass::draw_depth(FurCanvas& canvas, const Coat& coat) {
    const Result<GraphicsPipeline> pipeline = hull_.get(canvas.context, {});
    KERATIN_TRY(pipeline);
    draw_nodes(canvas, coat,
               canvas.begin_depth(*pipeline).read(1, canvas.graph.import_buffer("fur hull", coat.posed->hull)));
    return {};
}

Result<> CoatPass::draw_outside(FurCanvas& canvas, const Coat& coat) {
    const Result<GraphicsPipeline> pipeline = outside_.get(canvas.context, {});
    KERATIN_TRY(pipeline);
    draw_nodes(canvas, coat,
               canvas.begin_depth(*pipeline)
                   .read(1, coat.data)
                   .read(2, canvas.graph.import_buffer("posed pelt", coat.posed->nodes)));
    return {};
}

}  // namespace keratin
