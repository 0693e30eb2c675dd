// The stage that draws hair by each groom's method.
#include <algorithm>

#include "renderer/renderer_state.h"

namespace keratin {
namespace {

using detail::CharacterState;
using detail::RendererState;

glm::vec3 scalp_albedo(const CharacterState& character, const GroomAsset& groom) {
    if (character.materials.empty()) return glm::vec3(0.0f);
    const SurfaceMaterial& scalp = character.materials[groom.scalp_material];
    const glm::vec3 color = scalp.color * (scalp.color_map < 0 ? glm::vec3(1.0f) : groom.scalp_texel);
    return scalp.shading == SurfaceShading::hair
               ? color * color_from_absorption(scalp.hair.absorption, scalp.hair.azimuthal_roughness)
               : color;
}

/// What the grooms of one view share.
struct HairView {
    RendererState& renderer;
    Graph& graph;
    const ViewHandles& view;
    LightingHandles lighting;
    PosedStrands strands;
    BufferHandle colors;

    /// Lights a groom's points, or lists it as a coat.
    Result<> add(const CharacterState& character, std::size_t index, const SoilHandles& soil) const {
        const GroomInstance& groom = character.grooms[index];
        const GroomAsset& asset = character.asset->grooms[index];
        const ImageHandle color_map = renderer.import_map(graph, *character.asset, groom.material.color_map);
        const Result<FibreHandles> fibre = renderer.fibres.import(renderer.context, graph, groom.material,
                                                                  {scalp_albedo(character, asset), asset.disorder});
        KERATIN_TRY(fibre);
        if (is_coat(groom.material)) {
            if (!asset.pelt) return {};
            const PosedMesh hull = groom.pelt.import_hull(graph, *asset.pelt);
            renderer.moved.push_back(
                {hull,
                 {hull.indices, 3 * asset.pelt->triangle_count},
                 view.motion ? graph.import_buffer("last hull", groom.last_hull) : BufferHandle{}});
            const glm::mat4& placement = character.scene_from_character;
            const glm::vec4 bounds(glm::vec3(placement * glm::vec4(character.asset->rig->centre, 1)),
                                   character.asset->radius * glm::length(placement[0]));
            renderer.coats.push_back(
                {&*asset.pelt, &groom.pelt, &groom.material, *fibre, color_map, soil, placement, bounds});
            return {};
        }
        if (groom.material.method == HairMethod::ribbons) {
            const bool has_undercoat = std::ranges::any_of(character.grooms, is_coat, &GroomInstance::material);
            renderer.ribbons.push_back({&asset.ribbons, groom.first_point, soil, has_undercoat});
        }
        return renderer.hair_shading.add(renderer.context, graph, view, lighting, strands,
                                         {.material = groom.material,
                                          .surroundings = asset.surroundings,
                                          .fibre = *fibre,
                                          .color_map = color_map,
                                          .soil = soil,
                                          .root_turns = graph.import_buffer("root turns", groom.turns),
                                          .scene_from_character = character.scene_from_character,
                                          .first_point = groom.first_point,
                                          .point_count = character.asset->rig->grooms[index].point_count},
                                         colors);
    }
};

}  // namespace

Result<> Renderer::draw_hair(Graph& graph, const View& view, const Targets& targets) {
    RendererState& renderer = *state_;
    ViewHandles handles;
    KERATIN_TRY(assign(handles, import_view(graph, view, targets, renderer)));
    KERATIN_TRY(renderer.checker.check_view(renderer.context, graph, handles));
    if (renderer.layout.end == 0) return {};
    const PosedStrands strands = renderer.import_strands(graph);
    const HairView hair{renderer, graph,
                        handles,  renderer.import_lighting(graph),
                        strands,  HairShadingPass::create_colors(graph, strands)};
    renderer.coats.clear();
    renderer.ribbons.clear();
    renderer.moved.clear();
    for (const auto& character : renderer.characters) {
        if (character->grooms.empty()) continue;
        const SoilHandles soil = character->import_soil(graph);
        for (std::size_t i = 0; i < character->grooms.size(); ++i) KERATIN_TRY(hair.add(*character, i, soil));
    }
    // These go before fur writes its depth. Ribbons move, and cover, as strands of their width do.
    const bool has_ribbons = renderer.layout.coats != renderer.layout.ribbons;
    const bool tracks = handles.motion || handles.coverage;
    const std::uint32_t memory = renderer.settings.hair_memory_mib;
    KERATIN_TRY(renderer.motion.add_coats(renderer.context, graph, handles, renderer.moved));
    if (tracks && has_ribbons) {
        KERATIN_TRY(renderer.hair_raster.add(graph, handles, strands, hair.colors,
                                             {.memory_mib = memory, .draws = false, .tracks = true}));
    }
    const CharacterState& first = *renderer.characters[0];
    KERATIN_TRY(renderer.fur.add(renderer.context, graph, handles, hair.lighting, renderer.settings,
                                 {.coats = renderer.coats,
                                  .ribbons = {renderer.ribbons, strands.points, hair.colors},
                                  .white = graph.import_image("white", renderer.white),
                                  .centre = first.scene_from_character * glm::vec4(first.asset->rig->centre, 1),
                                  .writes_depth = targets.write_hair_depth,
                                  .has_strands = renderer.layout.ribbons != 0}));
    if (renderer.layout.ribbons == 0) return {};
    return renderer.hair_raster.add(
        graph, handles, {strands.points, renderer.layout.ribbons, strands.last_points}, hair.colors,
        {.memory_mib = memory, .write_depth = targets.write_hair_depth, .tracks = tracks && !has_ribbons});
}

}  // namespace keratin
