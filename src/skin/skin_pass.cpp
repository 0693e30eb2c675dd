#include "skin/skin_pass.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/access.h"
#include "gpu/resources.h"
#include "spirv/skin/blur.comp.h"
#include "spirv/skin/light.comp.h"

namespace keratin {
namespace {

static_assert(glsl::diffusion_method == static_cast<unsigned>(SkinMethod::diffusion) &&
              glsl::wrap_method == static_cast<unsigned>(SkinMethod::wrap) &&
              glsl::ramp_method == static_cast<unsigned>(SkinMethod::ramp) &&
              glsl::dawn_method == static_cast<unsigned>(SkinMethod::dawn));

/// Red, green and blue weights, and the variance in square millimetres.
constexpr std::array<glm::vec4, glsl::skin_gaussians> skin_profile{{{0.233f, 0.455f, 0.649f, 0.0064f},
                                                                    {0.100f, 0.336f, 0.344f, 0.0484f},
                                                                    {0.118f, 0.198f, 0.0f, 0.187f},
                                                                    {0.113f, 0.007f, 0.007f, 0.567f},
                                                                    {0.358f, 0.004f, 0.0f, 1.99f},
                                                                    {0.078f, 0.0f, 0.0f, 7.41f}}};
/// A bilinear read blurs by this much, in square texels.
constexpr float read_variance = 1.0f / 6;
/// A Gaussian is kept on a map whose texels are at most this many of its standard deviations.
constexpr float coarsest_texel = 0.9f;
/// The most pixels that a texel covers. From afar the map holds only faint, wide red light. It must be finer once the
/// narrowest Gaussian, which holds most of the blue, spans half a pixel.
constexpr float pixels_in_far_texel = 2.0f;
constexpr float pixels_in_near_texel = 1.25f;

/// One Gaussian's map.
struct SkinLevel {
    std::uint32_t size = 0;
    float variance = 0.0f;  ///< In squares of the map's side.
};

struct SkinPlan {
    std::uint32_t size = 0;  ///< Of the map that is lit.
    std::array<SkinLevel, glsl::skin_gaussians> levels{};
    std::uint32_t level_count = 0;
};

glsl::SkinData skin_data_of(const SkinMaterial& skin) {
    glsl::SkinData data{.direct = glm::vec3(1.0f),
                        .mix = skin.mix,
                        .blood_color = skin.blood_color,
                        .transmission = skin.transmission,
                        .specular = skin.specular,
                        .side_specular = skin.side_specular,
                        .wrap = skin.wrap,
                        .has_ramp = skin.ramp_map >= 0};
    for (std::size_t i = 0; i < skin_profile.size(); ++i)
        data.profile[i] = skin_profile[i] * glm::vec4(1, 1, 1, 1e-6f * skin.scatter * skin.scatter);
    return data;
}

std::uint32_t map_size_for(float texels, std::uint32_t largest) {
    return std::bit_ceil(static_cast<std::uint32_t>(
        std::clamp(std::ceil(texels), float{smallest_skin_map}, static_cast<float>(largest))));
}

/// Chooses the maps, and moves the weights of the Gaussians that they can hold from `direct` to them.
SkinPlan plan_skin(const Skin& skin, const glsl::ViewData& view, std::uint32_t largest, glsl::SkinData& data) {
    const SkinAtlas& atlas = skin.maps->atlas();
    const glm::mat4& placement = skin.mesh.scene_from_character;
    const float scale = glm::length(placement[0]);
    const float side = scale * atlas.side();
    const glm::vec3 centre = placement * glm::vec4(glm::vec3(atlas.bounds()), 1);
    const float pixels = side * pixels_per_metre(view, {centre, 0.5f * scale * atlas.bounds().w});
    const auto needed = [&](std::size_t i) { return side / (coarsest_texel * std::sqrt(data.profile[i].w)); };

    const bool is_near = std::sqrt(data.profile[0].w) * pixels / side > 0.5f;

    SkinPlan plan{map_size_for(std::min(pixels / (is_near ? pixels_in_near_texel : pixels_in_far_texel), needed(0)),
                               std::bit_floor(largest))};
    data.map_from_uv = atlas.map_from_uv();
    std::uint32_t size = plan.size;
    for (std::size_t i = 0; i < skin_profile.size(); ++i) {
        const float variance = data.profile[i].w / (side * side);
        // Light that travels much less than a texel is better left where it is.
        if (variance * static_cast<float>(plan.size * plan.size) < 0.5f * read_variance) continue;
        size = std::max(map_size_for(needed(i), size), size / 2);
        data.direct -= glm::vec3(skin_profile[i]);
        data.weights[plan.level_count] = skin_profile[i];
        plan.levels.at(plan.level_count++) = {size, variance};
    }
    data.direct = glm::max(data.direct, 0.0f);
    return plan;
}

}  // namespace

Result<Buffer> SkinMaps::texels(Context& context, std::uint32_t size) {
    Buffer& baked = texels_.at(static_cast<std::size_t>(std::countr_zero(size)));
    if (!baked)
        KERATIN_TRY(
            assign(baked, create_buffer_of(context, atlas_.bake(size, Access::state(context)->host.parallel_for))));
    return baked;
}

SkinPass::SkinPass() : light_(spirv::skin_light_comp), blur_(spirv::skin_blur_comp) {}

Result<ImageHandle> SkinPass::add_light(Context& context, Graph& graph, const LightingHandles& lighting,
                                        const Skin& skin, const SkinHandles& handles, std::uint32_t size) {
    const SurfaceMaterial& material = skin.material;
    const Result<ComputePipeline> pipeline = light_.get(
        context, lighting.frame.features(handles.transmits, 0, material.color_map >= 0 || material.normal_map >= 0));
    KERATIN_TRY(pipeline);
    const Result<Buffer> texels = skin.maps->texels(context, size);
    KERATIN_TRY(texels);
    const ImageHandle lit = graph.create_image("skin light", {size, size});
    handles.bind_to(graph.add_compute("skin light", *pipeline), lighting)
        .read(0, graph.import_buffer("skin texels", *texels))
        .read(1, skin.mesh.indices)
        .store(2, lit)
        .read(5, skin.mesh.vertices)
        .read(6, skin.open_sky)
        .sample(7, skin.color_map, Sampler::repeat)
        .sample(8, skin.normal_map, Sampler::repeat)
        .push(glsl::SkinLightConstants{skin.mesh.scene_from_character, material.color,
                                       material.normal_map < 0 ? 0.0f : material.normal_scale, skin.hair_forward, size,
                                       1.0f / (static_cast<float>(size) * glm::vec2(skin.maps->atlas().map_from_uv()))})
        .dispatch_over(lit);
    return lit;
}

Result<SkinHandles> SkinPass::add(Context& context, Graph& graph, const ViewHandles& view,
                                  const LightingHandles& lighting, const Skin& skin, std::uint32_t largest_map) {
    const SkinMaterial& look = skin.material.skin;
    glsl::SkinData data = skin_data_of(look);
    const SkinPlan plan = skin.maps ? plan_skin(skin, view.values, largest_map, data) : SkinPlan{};
    SkinHandles handles{.data = upload_value(graph, "skin", data),
                        .method = look.method == SkinMethod::diffusion && !skin.maps ? SkinMethod::wrap : look.method,
                        .blurred_count = plan.level_count,
                        .transmits = look.transmission > 0 && look.method != SkinMethod::dawn &&
                                     lighting.frame.lighting.shadow_count > 0};
    handles.blurred.fill(skin.white);
    if (plan.level_count == 0) return handles;

    const Result<ComputePipeline> blur = blur_.get(context, {});
    KERATIN_TRY(blur);
    ImageHandle image;
    KERATIN_TRY(assign(image, add_light(context, graph, lighting, skin, handles, plan.size)));
    // Each map is blurred from the last, and is short of its variance by what reading it will add.
    SkinLevel last{plan.size, 0};
    for (std::uint32_t i = 0; i < plan.level_count; ++i) {
        const SkinLevel& level = plan.levels.at(i);
        const Result<Buffer> texels = skin.maps->texels(context, level.size);
        KERATIN_TRY(texels);
        const bool halves = level.size < last.size;
        const float owed = i == 0 ? 0 : halves ? read_variance / 4 : read_variance;
        const float present = read_variance - owed + (halves ? 1.0f / 16 : 0);
        for (const bool is_second : {false, true}) {
            const ImageHandle blurred = graph.create_image("blurred skin light", {level.size, level.size});
            graph.add_compute("skin blur", *blur)
                .read(0, graph.import_buffer("skin texels", *texels))
                .sample(1, std::exchange(image, blurred))
                .store(2, blurred)
                .push(glsl::SkinBlurConstants{
                    (level.variance - last.variance) * static_cast<float>(level.size * level.size), present, is_second,
                    level.size})
                .dispatch_over(blurred);
        }
        handles.blurred.at(i) = image;
        last = level;
    }
    return handles;
}

}  // namespace keratin
