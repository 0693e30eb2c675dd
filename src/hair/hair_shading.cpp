#include "hair/hair_shading.h"

#include "gpu/resources.h"
#include "shaders/hair/shading.h"
#include "spirv/hair/shade.comp.h"

namespace keratin {

Result<GroomSurroundings> GroomSurroundings::create(Context& context, const Groom& groom,
                                                    std::span<const PointOcclusion> occlusion, const ScalpLook& scalp) {
    std::vector<glsl::PointInfo> infos(groom.points.size());
    std::vector<glsl::StrandInfo> strands;
    std::vector<float> lengths;
    for (std::uint32_t strand = 0; strand < groom.strand_count(); ++strand) {
        const std::uint32_t first = groom.offsets[strand];
        const StrandColors colors = groom.colors.empty() ? StrandColors{} : groom.colors[strand];
        const bool is_bound = !scalp.roots.empty();
        const PackedRoot root = is_bound ? scalp.roots[strand] : PackedRoot{};
        strands.push_back({is_bound ? scalp.uvs[strand] : glm::vec2(0.0f), pack_color(colors.root),
                           pack_color(colors.tip), root.corners, root.barycentric});
        lengths.assign(1, 0.0f);
        for (std::uint32_t i = first + 1; i < groom.offsets[strand + 1]; ++i)
            lengths.push_back(lengths.back() + glm::distance(groom.points[i - 1], groom.points[i]));
        for (std::size_t i = 0; i < lengths.size(); ++i)
            infos[first + i] = pack_point(occlusion[first + i], lengths[i] / std::max(lengths.back(), 1e-20f), strand);
    }
    GroomSurroundings made{.has_colors = !groom.colors.empty()};
    KERATIN_TRY(assign(made.point_infos, create_buffer_of(context, infos)));
    KERATIN_TRY(assign(made.strand_infos, create_buffer_of(context, strands)));
    return made;
}

HairShadingPass::HairShadingPass() : shade_(spirv::hair_shade_comp) {}

BufferHandle HairShadingPass::create_colors(Graph& graph, const PosedStrands& strands) {
    return graph.create_buffer("hair colours", sizeof(glm::uvec2) * std::max(strands.point_count, 1u));
}

Result<> HairShadingPass::add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                              const PosedStrands& strands, const LitGroom& groom, BufferHandle colors) {
    const Result<ComputePipeline> pipeline =
        shade_.get(context, lighting.frame.features(groom.fibre.model, groom.fibre.has_glints,
                                                    groom.material.color_map >= 0 || groom.surroundings.has_colors,
                                                    groom.soil.any(), groom.material.method == HairMethod::ribbons));
    KERATIN_TRY(pipeline);
    const glm::mat3 scaled(groom.scene_from_character);
    const glm::mat4 unturn(glm::transpose(scaled) / glm::length(scaled[0]));
    groom.fibre.bind_to(lighting.add_environment(lighting.bind_shadows(graph.add_compute("hair shade", *pipeline))))
        .read(0, view.data)
        .read(1, strands.points)
        .read(2, graph.import_buffer("point infos", groom.surroundings.point_infos))
        .read(3, groom.root_turns)
        .read(4, graph.import_buffer("strand infos", groom.surroundings.strand_infos))
        .sample(5, groom.color_map, Sampler::repeat)
        .write(6, colors)
        .read(7, groom.soil.vertices)
        .push(glsl::ShadeConstants{{unturn[0], unturn[1], unturn[2]},
                                   mean_width(groom.material),
                                   groom.first_point,
                                   groom.point_count,
                                   groom.soil.varies,
                                   groom.soil.dirt_color,
                                   0,
                                   groom.soil.amounts})
        .dispatch(groom.point_count);
    return {};
}

}  // namespace keratin
