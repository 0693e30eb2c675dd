#include "fur/fur_pass.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>

#include "base/integers.h"
#include "groom/sampling.h"
#include "spirv/fur/soften.comp.h"
#include "spirv/fur/sort.comp.h"

namespace keratin {
namespace {

/// What a white matte surface would show of the lights that shine toward the eye through a place.
glm::vec3 backlight_at(const glm::vec3& place, const FrameLights& frame, const glm::vec4& eye) {
    const glm::vec3 to_eye = direction_or(glm::vec3(eye) - place * eye.w, {});
    glm::vec3 sum(0.0f);
    for (const glsl::LightData& light : frame.lights) {
        const glm::vec3 offset = glm::vec3(light.place) - place * light.place.w;
        const glm::vec3 to_light = direction_or(offset, {});
        if (-glm::dot(to_light, light.axis) < light.outer_cosine) continue;
        sum += light.irradiance * std::max(-glm::dot(to_light, to_eye), 0.0f) / std::max(glm::dot(offset, offset), 1e-6f);
    }
    return sum / glm::pi<float>();
}

}  // namespace

FurPass::FurPass() : sort_(spirv::fur_sort_comp), soften_(spirv::fur_soften_comp) {}

Result<ImageHandle> FurPass::add_light_buffer(Context& context, Graph& graph, const ViewHandles& view, const FurScene& scene,
                                              const glm::vec3& rim) {
    const Result<ComputePipeline> soften = soften_.get(context, {});
    KERATIN_TRY(soften);
    const ImageDescription half{divide_up(view.values.size.x, 2u), divide_up(view.values.size.y, 2u)};
    const ImageHandle sharp = graph.create_image("fur light", half);
    const ImageHandle depth = graph.create_image("fur light depth", {half.width, half.height, VK_FORMAT_D32_SFLOAT});
    FurCanvas canvas{context, graph, graph.add_raster("fur light buffer", {sharp, glm::vec4(0.0f)}, {depth, glm::vec4(view.values.far_depth)}),
                     view, glsl::fills_light_buffer, scene.white};
    for (const Coat& coat : scene.coats) KERATIN_TRY(coats_.draw(canvas, coat));
    if (scene.ribbons.queue) KERATIN_TRY(ribbons_.draw(canvas, scene.ribbons));
    const ImageHandle soft = graph.create_image("soft fur light", half);
    graph.add_compute("fur light blur", *soften).sample(0, sharp).store(1, soft).push(rim).dispatch_over(soft);
    return soft;
}

Result<> FurPass::add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                      const RenderSettings& settings, FurScene scene) {
    const bool has_ribbons = !scene.ribbons.grooms.empty();
    if (scene.coats.empty() && !has_ribbons) return {};
    const Result<ComputePipeline> sort = sort_.get(context, {});
    KERATIN_TRY(sort);
    // Of the coats of one character, the shorter lies under the longer.
    std::ranges::sort(scene.coats, {}, [&](const Coat& coat) {
        return std::pair(-(view.values.raster_from_scene * glm::vec4(glm::vec3(coat.bounds), 1)).z, coat.rest->length);
    });
    for (Coat& coat : scene.coats) KERATIN_TRY(coats_.prepare(context, graph, view, lighting, *sort, coat));
    if (has_ribbons) KERATIN_TRY(ribbons_.prepare(context, graph, view, *sort, scene.ribbons));

    ImageHandle light = scene.white;
    if (settings.fur_light_buffer) {
        const glm::vec3 rim = settings.fur_rim * backlight_at(scene.centre, lighting.frame, view.values.eye);
        KERATIN_TRY(assign(light, add_light_buffer(context, graph, view, scene, rim)));
    }
    FurCanvas canvas{context, graph, graph.add_raster("fur", {view.color}, {view.depth}), view,
                     settings.fur_light_buffer ? glsl::reads_light_buffer : glsl::lit_directly, light};
    const bool hides = scene.writes_depth || scene.has_strands || has_ribbons || scene.coats.size() > 1;
    for (const Coat& coat : scene.coats) {
        KERATIN_TRY(coats_.draw(canvas, coat));
        if (hides) KERATIN_TRY(coats_.draw_depth(canvas, coat));
    }
    if (has_ribbons) KERATIN_TRY(ribbons_.draw(canvas, scene.ribbons));
    return has_ribbons && scene.writes_depth ? ribbons_.draw_depth(canvas, scene.ribbons) : Result<>();
}

}  // namespace keratin
