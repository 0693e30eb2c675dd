// The stage that draws meshes, with the light that their skin diffuses.
#include <algorithm>

#include "renderer/renderer_state.h"

namespace keratin {
namespace {

/// That of the character's own hair, if it has any.
glm::vec3 hair_forward_over(const detail::CharacterState& character, const FrameLights& lights) {
    return character.grooms.empty() ? lights.lighting.hair_forward
                                    : character.asset->grooms[0].forward(character.grooms[0].material);
}

/// What the parts of one view share.
struct SurfaceView {
    detail::RendererState& renderer;
    Graph& graph;
    const ViewHandles& view;
    LightingHandles lighting;

    Result<> add_skin(const detail::AssetState& asset, DrawnPart& drawn) const {
        const SkinMaterial& look = drawn.material->skin;
        const auto map = [&](std::int32_t index) { return renderer.import_map(graph, asset, index); };
        SkinMaps* maps = look.method == SkinMethod::diffusion ? asset.skin_maps(drawn.part.material) : nullptr;
        const Skin skin{*drawn.material, maps,          drawn.mesh, drawn.open_sky,
                        drawn.maps[0],   drawn.maps[1], map(-1),    drawn.hair_forward};
        KERATIN_TRY(assign(drawn.skin, renderer.skin.add(renderer.context, graph, view, lighting, skin,
                                                         renderer.settings.skin_map_size)));
        drawn.skin.maps = {map(look.shininess_map),
                           map(look.method == SkinMethod::ramp ? look.ramp_map : look.blood_map),
                           map(look.transmission_map)};
        return {};
    }

    Result<> add(const detail::CharacterState& character) const {
        const detail::AssetState& asset = *character.asset;
        const std::size_t first = renderer.parts.size();
        for (const MeshPart& part : asset.rig->mesh.parts) {
            const SurfaceMaterial& material = character.materials[part.material];
            const bool is_hair = material.shading == SurfaceShading::hair;
            const auto map = [&](std::int32_t index) { return renderer.import_map(graph, asset, index); };
            DrawnPart drawn{.mesh = character.import_mesh(graph),
                            .part = part,
                            .material = &material,
                            .open_sky = graph.import_buffer("open sky", asset.model->open_sky),
                            .maps = {map(material.color_map), map(material.normal_map),
                                     map(is_hair ? material.direction_map : material.roughness_map)},
                            .hair_forward = hair_forward_over(character, renderer.lights)};
            if (is_hair)
                KERATIN_TRY(assign(drawn.fibre, renderer.fibres.import(renderer.context, graph, material.hair, {})));
            if (material.shading == SurfaceShading::skin) {
                // The parts of one material share its light.
                const std::span earlier = std::span(renderer.parts).subspan(first);
                const auto same = std::ranges::find(earlier, &material, &DrawnPart::material);
                if (same != earlier.end()) drawn.skin = same->skin;
                if (same == earlier.end()) KERATIN_TRY(add_skin(asset, drawn));
            }
            renderer.parts.push_back(drawn);
        }
        return {};
    }
};

}  // namespace

SkinMaps* detail::AssetState::skin_maps(std::uint32_t material) const {
    const auto [entry, is_new] = model->skins->try_emplace(material);
    if (is_new) {
        Result<SkinAtlas> atlas = SkinAtlas::create(rig->mesh, rig->rest_vertices, material);
        if (atlas) {
            entry->second.emplace(*std::move(atlas));
        } else if (context->host.log) {
            context->host.log(text("material ", material, " cannot diffuse light, as ", atlas.error().message,
                                   "; it gets wrap lighting"));
        }
    }
    return entry->second ? &*entry->second : nullptr;
}

Result<> Renderer::draw_surfaces(Graph& graph, const View& view, const Targets& targets) {
    ViewHandles handles;
    KERATIN_TRY(assign(handles, import_view(graph, view, targets, state_->origin)));
    if (state_->characters.empty()) return {};
    state_->parts.clear();
    const SurfaceView surfaces{*state_, graph, handles, state_->import_lighting(graph)};
    for (const auto& character : state_->characters) KERATIN_TRY(surfaces.add(*character));
    if (state_->parts.empty()) return {};
    return state_->surfaces.add(state_->context, graph, handles, surfaces.lighting, state_->parts);
}

}  // namespace keratin
