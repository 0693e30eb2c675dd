#include "shadow/shadow_pass.h"

#include <algorithm>

#include "base/integers.h"
#include "gpu/resources.h"
#include "shaders/shadow/shadow.h"
#include "spirv/frame/fullscreen.vert.h"
#include "spirv/shadow/blur.comp.h"
#include "spirv/shadow/bounds.comp.h"
#include "spirv/shadow/caster.vert.h"
#include "spirv/shadow/cutout.frag.h"
#include "spirv/shadow/fit.comp.h"
#include "spirv/shadow/mask.frag.h"
#include "spirv/shadow/mask_multisampled.frag.h"
#include "spirv/shadow/resolve.comp.h"
#include "spirv/shadow/splat.comp.h"

namespace keratin {
namespace {

bool is_local(const glsl::LightData& light) {
    return light.place.w != 0;
}

/// Shaders bind the maps even where there is nothing in them, so neither is ever empty.
ImageDescription mesh_atlas(const FrameLights& frame) {
    const std::uint32_t size = frame.lighting.shadow_count == 0 ? 0 : frame.lighting.shadow_size;
    const bool has_cubes = std::ranges::any_of(std::span(frame.lights).first(frame.lighting.shadow_count), is_local);
    return {std::max(has_cubes ? size / 2 * 3 : size, 1u), std::max(size * frame.lighting.shadow_count, 1u),
            VK_FORMAT_D16_UNORM};
}

VkDeviceSize hair_bytes(const glsl::Lighting& lighting) {
    const std::uint32_t texels = lighting.shadow_count * lighting.hair_shadow_size * lighting.hair_shadow_size;
    return sizeof(std::uint32_t) * glsl::words_per_texel(lighting.shadow_method) * std::max(texels, 1u);
}

VkRect2D mesh_viewport(const FrameLights& frame, std::uint32_t slot, std::uint32_t face) {
    const std::uint32_t size =
        is_local(frame.lights[slot]) ? frame.lighting.shadow_size / 2 : frame.lighting.shadow_size;
    const glm::ivec2 corner(face % 3 * size, face / 3 * size + slot * frame.lighting.shadow_size);
    return {{corner.x, corner.y}, {size, size}};
}

/// A cone narrower than a cube's face needs only that one.
std::uint32_t face_count(const glsl::LightData& light) {
    return is_local(light) && light.outer_cosine < 0.71f ? 6 : 1;
}

/// A cube's odd faces are mirrored.
VkCullModeFlags faces_toward_light(const PosedMesh& mesh, std::uint32_t face) {
    const bool is_mirrored = (glm::determinant(mesh.scene_from_character) < 0) != (face % 2 == 1);
    return is_mirrored ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_FRONT_BIT;
}

}  // namespace

ShadowPass::ShadowPass()
    : any_bounds_(spirv::shadow_bounds_comp),
      any_splat_(spirv::shadow_splat_comp),
      any_resolve_(spirv::shadow_resolve_comp),
      mask_{GraphicsVariants({spirv::frame_fullscreen_vert, spirv::shadow_mask_frag}),
            GraphicsVariants({spirv::frame_fullscreen_vert, spirv::shadow_mask_multisampled_frag})} {}

Result<ShadowPass> ShadowPass::create(Context& context) {
    ShadowPass pass;
    KERATIN_TRY(assign(pass.fit_, context.create_pipeline(spirv::shadow_fit_comp)));
    KERATIN_TRY(assign(pass.blur_, context.create_pipeline(spirv::shadow_blur_comp)));
    KERATIN_TRY(
        assign(pass.solid_caster_, context.create_pipeline(GraphicsShaders{.vertex = spirv::shadow_caster_vert})));
    KERATIN_TRY(assign(pass.cutout_caster_,
                       context.create_pipeline(GraphicsShaders{spirv::shadow_caster_vert, spirv::shadow_cutout_frag})));
    KERATIN_TRY(assign(pass.fits_, create_buffer_of(context, std::vector<glsl::ShadowFit>(glsl::shadow_slots))));
    return pass;
}

Result<> ShadowPass::reserve(Context& context, const FrameLights& frame) {
    const glsl::Lighting& lighting = frame.lighting;
    KERATIN_TRY(keratin::reserve(context, mesh_maps_, mesh_atlas(frame), VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT));
    if (hair_maps_.size() != hair_bytes(lighting))
        KERATIN_TRY(assign(hair_maps_, context.create_buffer(hair_bytes(lighting))));
    if (lighting.shadow_count == 0) return {};
    KERATIN_TRY(assign(bounds_, any_bounds_.get(context, {0, lighting.has_local_lights})));
    if (lighting.hair_shadow_size == 0) return {};
    KERATIN_TRY(
        assign(front_, any_splat_.get(context, {glsl::deep_opacity_method, lighting.has_local_lights, 0, VK_TRUE})));
    KERATIN_TRY(assign(splat_, any_splat_.get(context, {lighting.shadow_method, lighting.has_local_lights})));
    return assign(resolve_, any_resolve_.get(context, {lighting.shadow_method}));
}

void ShadowPass::import(Graph& graph, LightingHandles& handles) const {
    handles.fits = graph.import_buffer("shadow fits", fits_);
    handles.mesh_shadows = graph.import_image("shadow maps", mesh_maps_);
    handles.hair_shadows = graph.import_buffer("hair shadow maps", hair_maps_);
}

void ShadowPass::add(Graph& graph, const LightingHandles& maps, const Casters& casters) const {
    const glsl::Lighting& lighting = maps.frame.lighting;
    if (lighting.shadow_count == 0) return;
    add_fit(graph, maps, casters);
    if (lighting.shadow_size != 0) add_mesh_maps(graph, maps, casters);
    if (lighting.hair_shadow_size != 0) add_hair_maps(graph, maps, casters);
}

Result<> ShadowPass::add_mask(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& maps,
                              std::uint32_t light) {
    const Result<GraphicsPipeline> pipeline =
        mask_[graph.describe(view.depth).samples > 1].get(context, maps.frame.features());
    KERATIN_TRY(pipeline);
    maps.bind_own_shadows(graph.add_raster("shadow mask", {view.color, glm::vec4(1.0f)}).add_draw(*pipeline))
        .read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .push(glsl::MaskConstants{glm::inverse(glm::dmat4(view.values.raster_from_scene)),
                                  maps.frame.lights[light].slot_of_given})
        .draw(3);
    return {};
}

void ShadowPass::add_fit(Graph& graph, const LightingHandles& maps, const Casters& casters) const {
    const BufferHandle bounds =
        graph.create_buffer("shadow bounds", sizeof(std::uint32_t) * glsl::words_per_box * 2 * glsl::shadow_slots);
    graph.add_fill("shadow bounds", bounds, 0);
    const auto grow = [&](BufferHandle positions, const glsl::BoundsConstants& constants) {
        maps.bind_lights(graph.add_compute("shadow bounds", bounds_))
            .read(1, positions)
            .write(2, bounds)
            .push(constants)
            .dispatch(divide_up(constants.count, glsl::positions_per_thread), maps.frame.lighting.shadow_count);
    };
    for (const PosedMesh& mesh : casters.meshes) {
        grow(mesh.vertices,
             {mesh.scene_from_character, mesh.vertex_count, sizeof(Vertex) / sizeof(glm::vec4), glsl::mesh_box});
    }
    const PosedStrands& strands = casters.strands;
    if (strands.point_count != 0) grow(strands.points, {glm::mat4(1.0f), strands.point_count, 1, glsl::hair_box});
    maps.bind_lights(graph.add_compute("shadow fit", fit_))
        .read(1, bounds)
        .write(2, maps.fits)
        .dispatch(glsl::shadow_slots);
}

void ShadowPass::add_mesh_maps(Graph& graph, const LightingHandles& maps, const Casters& casters) const {
    RasterPass pass = graph.add_raster("shadow meshes", {}, {maps.mesh_shadows, glm::vec4(1.0f)});
    for (std::uint32_t slot = 0; slot < maps.frame.lighting.shadow_count; ++slot) {
        for (std::uint32_t face = 0; face < face_count(maps.frame.lights[slot]); ++face) {
            for (const Caster& caster : casters.parts) {
                const PosedMesh& mesh = casters.meshes[caster.mesh];
                Command draw = maps.bind_fits(pass.add_draw(caster.color_map ? cutout_caster_ : solid_caster_));
                if (caster.color_map) draw.sample(1, caster.color_map, Sampler::repeat);
                draw.read(0, mesh.vertices)
                    .push(glsl::CasterConstants{mesh.scene_from_character, slot, face, caster.alpha_cutoff})
                    .viewport(mesh_viewport(maps.frame, slot, face))
                    .depth(VK_COMPARE_OP_LESS, true)
                    .cull(caster.backs_only ? faces_toward_light(mesh, face) : VkCullModeFlags{VK_CULL_MODE_NONE});
                caster.triangles.draw(draw);
            }
        }
    }
}

void ShadowPass::add_hair_maps(Graph& graph, const LightingHandles& maps, const Casters& casters) const {
    const glsl::Lighting& lighting = maps.frame.lighting;
    const std::uint32_t method = lighting.shadow_method;
    const std::uint32_t size = lighting.hair_shadow_size;
    const bool blurs = method == glsl::opacity_method || method == glsl::convolution_method;
    const BufferHandle sharp =
        blurs ? graph.create_buffer("sharp hair shadows", hair_bytes(lighting)) : maps.hair_shadows;
    const auto splat = [&](const char* name, const ComputePipeline& pipeline) {
        maps.bind_fits(graph.add_compute(name, pipeline))
            .read(0, casters.strands.points)
            .write(1, sharp)
            .push(glsl::SplatConstants{casters.strands.point_count, std::ceil(casters.strand_share * 256) / 256})
            .dispatch(casters.strands.point_count, lighting.shadow_count);
    };
    graph.add_fill("shadow hair clear", sharp, 0);
    if (method == glsl::deep_opacity_method) splat("shadow hair front", front_);
    splat("shadow hair splat", splat_);
    if (blurs || method == glsl::deep_opacity_method) {
        maps.bind_lights(graph.add_compute("shadow hair resolve", resolve_))
            .write(0, sharp)
            .dispatch(size * size, lighting.shadow_count);
    }
    if (blurs) {
        maps.bind_lights(graph.add_compute("shadow hair blur", blur_))
            .read(0, sharp)
            .write(1, maps.hair_shadows)
            .dispatch(4 * size, size, lighting.shadow_count);
    }
}

}  // namespace keratin
