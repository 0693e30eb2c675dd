#include "post/post_pass.h"

#include "base/integers.h"
#include "gpu/formats.h"
#include "shaders/post/post.h"
#include "spirv/frame/fullscreen.vert.h"
#include "spirv/post/meter.comp.h"
#include "spirv/post/shrink.comp.h"
#include "spirv/post/shrink_multisampled.comp.h"
#include "spirv/post/smear.comp.h"
#include "spirv/post/tone_map.frag.h"
#include "spirv/post/tone_map_multisampled.frag.h"

namespace keratin {
namespace {

static_assert(glsl::tone_neutral == static_cast<unsigned>(ToneMapping::neutral) &&
              glsl::tone_filmic == static_cast<unsigned>(ToneMapping::filmic) &&
              glsl::tone_raw == static_cast<unsigned>(ToneMapping::raw));

/// A shaft gathers light until it is exp(-this) as far from its source.
constexpr float shaft_closing = 1.6f;

glsl::PostConstants post_constants(const Graph& graph, const PostInputs& inputs, const PostSettings& settings) {
    const ImageDescription source = graph.describe(inputs.color);
    return {.background = settings.background,
            .background_falloff = settings.background_falloff,
            .size = {source.width, source.height},
            .exposure = std::exp2(settings.exposure),
            .opacity = settings.transparent ? 0.0f : 1.0f,
            .shaft_source = settings.shaft_source,
            .shaft_color = settings.shaft_color,
            .glow_threshold = settings.glow_threshold,
            .softening = settings.softening,
            .glow = settings.glow,
            .shafts = settings.shafts,
            .auto_exposure = settings.auto_exposure};
}

ImageHandle add_smear(Graph& graph, const char* name, const ComputePipeline& smear, ImageHandle source,
                      const glsl::SmearConstants& constants) {
    const ImageHandle result = graph.create_image(name, graph.describe(source));
    graph.add_compute(name, smear).sample(0, source).store(1, result).push(constants).dispatch_over(result);
    return result;
}

/// `deviation` is a share of the picture's height. A narrow round fills the gaps between the taps of a wide one.
ImageHandle add_blur(Graph& graph, const char* name, const ComputePipeline& smear, ImageHandle image, float deviation) {
    const ImageDescription size = graph.describe(image);
    for (const float share : {0.28f, 0.96f}) {
        const float step = share * deviation / glsl::smear_deviation;
        image = add_smear(graph, name, smear, image,
                          {{step * static_cast<float>(size.height) / static_cast<float>(size.width), 0}});
        image = add_smear(graph, name, smear, image, {{0, step}});
    }
    return image;
}

}  // namespace

struct PostPass::Effects {
    ImageHandle soft;
    ImageHandle glow;
    ImageHandle shafts;
    ImageHandle stops;
};

PostPass::PostPass()
    : tone_map_{GraphicsVariants({spirv::frame_fullscreen_vert, spirv::post_tone_map_frag}),
                GraphicsVariants({spirv::frame_fullscreen_vert, spirv::post_tone_map_multisampled_frag})},
      shrink_{ComputeVariants(spirv::post_shrink_comp), ComputeVariants(spirv::post_shrink_multisampled_comp)},
      smear_(spirv::post_smear_comp),
      meter_(spirv::post_meter_comp) {}

Result<ImageHandle> PostPass::add_meter(Context& context, Graph& graph, const PostInputs& inputs, ImageHandle picture,
                                        float adaptation) {
    const Result<ComputePipeline> meter = meter_.get(context, {});
    KERATIN_TRY(meter);
    const ImageDescription one{1, 1, VK_FORMAT_R32_SFLOAT};
    const HistoryHandles stops =
        inputs.exposure ? graph.import_history("exposure", *inputs.exposure, one, VK_IMAGE_USAGE_STORAGE_BIT)
                        : HistoryHandles{graph.create_image("exposure", one)};
    graph.add_compute("exposure", *meter)
        .sample(0, picture)
        .sample(1, stops.previous ? stops.previous : inputs.white, Sampler::nearest)
        .store(2, stops.current)
        .push(stops.previous && adaptation > 0 ? std::exp(-inputs.seconds / adaptation) : 0.0f)
        .dispatch(1);
    return stops.current;
}

Result<PostPass::Effects> PostPass::add_effects(Context& context, Graph& graph, const PostInputs& inputs,
                                                const PostSettings& settings) {
    const ImageDescription source = graph.describe(inputs.color);
    const Result<ComputePipeline> shrink = shrink_.at(source.samples > 1).get(context, {});
    KERATIN_TRY(shrink);
    const Result<ComputePipeline> smear = smear_.get(context, {});
    KERATIN_TRY(smear);
    const ImageDescription small{divide_up(source.width, glsl::post_shrink),
                                 divide_up(source.height, glsl::post_shrink)};
    const ImageHandle whole = graph.create_image("small picture", small);
    const ImageHandle bright = graph.create_image("bright picture", small);
    const ImageHandle shining = graph.create_image("shining picture", small);
    graph.add_compute("shrink", *shrink)
        .sample(0, inputs.color, Sampler::nearest)
        .store(1, whole)
        .store(2, bright)
        .store(3, shining)
        .push(post_constants(graph, inputs, settings))
        .dispatch_over(whole);

    Effects effects{inputs.white, inputs.white, inputs.white, inputs.white};
    if (settings.auto_exposure > 0)
        KERATIN_TRY(assign(effects.stops, add_meter(context, graph, inputs, whole, settings.adaptation)));
    if (settings.softening > 0) effects.soft = add_blur(graph, "softening", *smear, whole, settings.blur_size);
    if (settings.glow > 0) effects.glow = add_blur(graph, "glow", *smear, bright, settings.blur_size);
    if (settings.shafts > 0) {
        // Steps shrink by a ratio, so short ones after long ones make as many as their product.
        const float closing = shaft_closing / glsl::smear_taps;
        effects.shafts = add_smear(graph, "shafts", *smear, shining, {settings.shaft_source, closing});
        effects.shafts =
            add_smear(graph, "shafts", *smear, effects.shafts, {settings.shaft_source, closing / glsl::smear_taps});
    }
    return effects;
}

Result<> PostPass::add(Context& context, Graph& graph, const PostInputs& inputs, const PostSettings& settings) {
    const bool has_effects =
        settings.tone_mapping != ToneMapping::raw &&
        (settings.auto_exposure > 0 || settings.softening > 0 || settings.glow > 0 || settings.shafts > 0);
    Effects effects{inputs.white, inputs.white, inputs.white, inputs.white};
    if (has_effects) KERATIN_TRY(assign(effects, add_effects(context, graph, inputs, settings)));
    const auto is_on = [&](float amount) { return has_effects && amount > 0; };
    const Result<GraphicsPipeline> tone_map =
        tone_map_.at(graph.describe(inputs.color).samples > 1)
            .get(context, {is_on(settings.softening), is_on(settings.glow), is_on(settings.shafts),
                           is_on(settings.auto_exposure), static_cast<std::uint32_t>(settings.tone_mapping),
                           is_srgb(graph.describe(inputs.output).format)});
    KERATIN_TRY(tone_map);
    graph.add_raster("tone map", {inputs.output})
        .add_draw(*tone_map)
        .sample(0, inputs.color, Sampler::nearest)
        .sample(1, effects.soft)
        .sample(2, effects.glow)
        .sample(3, effects.shafts)
        .sample(4, effects.stops, Sampler::nearest)
        .push(post_constants(graph, inputs, settings))
        .draw(3);
    return {};
}

}  // namespace keratin
