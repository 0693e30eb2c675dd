// Simulates the grooms of characters that share an asset, together.
#include <algorithm>
#include <cstring>

#include "base/runs.h"
#include "gpu/resources.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

using detail::CharacterState;
using detail::RendererState;

template <typename T>
bool same_bytes(const T* a, const T* b, std::size_t count) {
    return std::ranges::equal(std::as_bytes(std::span(a, count)), std::as_bytes(std::span(b, count)));
}

bool same_colliders(const glsl::Moment& a, const glsl::Moment& b) {
    return a.capsule_count == b.capsule_count && a.field_count == b.field_count &&
           same_bytes(a.capsules, b.capsules, a.capsule_count) && same_bytes(a.fields, b.fields, a.field_count);
}

/// Takes the limits of another character with the same colliders, or measures its own.
Result<> find_limits(RendererState& renderer, Graph& graph, CharacterState& character) {
    const detail::AssetState& asset = *character.asset;
    const Stepper& stepper = *character.stepper;
    std::vector<std::weak_ptr<SharedLimits>>& known = asset.shared->limits;
    std::erase_if(known, [](const auto& each) { return each.expired(); });
    const auto fits = [&](const auto& each) { return same_colliders(each.lock()->colliders, stepper.rest()); };
    if (const auto found = std::ranges::find_if(known, fits); found != known.end()) {
        character.limits = found->lock();
        if (character.limits->measured_in == renderer.update_count || is_written(character.limits->grooms[0].simulated))
            return {};
    } else if (character.limits.use_count() != 1) {
        auto made = std::make_shared<SharedLimits>();
        for (const GroomAsset& groom : asset.grooms)
            KERATIN_TRY(assign(made->grooms.emplace_back(), StrandLimits::create(renderer.context, groom.strands)));
        known.push_back(character.limits = made);
    }
    const BufferHandle fields = graph.import_buffer("distance fields", asset.field_samples);
    for (std::size_t i = 0; i < asset.grooms.size(); ++i) {
        KERATIN_TRY(renderer.strands.add_limits(renderer.context, graph, stepper, asset.grooms[i].strands,
                                                character.limits->grooms[i], fields));
    }
    character.limits->colliders = stepper.rest();
    character.limits->measured_in = renderer.update_count;
    return {};
}

/// Characters with equal keys bind the same buffers.
std::pair<const void*, const void*> batch_key(const CharacterState* character) {
    const auto has_goal = [](const StrandDynamics& each) { return each.goal_blend > 0 && !each.goal.empty(); };
    const bool is_alone = character->simulation || character->host_vertices.buffer || character->soil.varies ||
                          std::ranges::any_of(character->given->motion.hair, has_goal);
    return {character->limits.get(), is_alone ? character : nullptr};
}

Result<> simulate_batch(RendererState& renderer, Graph& graph, std::span<CharacterState* const> batch,
                        std::size_t index) {
    const CharacterState& any = *batch[0];
    PosedMesh mesh;
    renderer.members.clear();
    for (CharacterState* character : batch) {
        GroomInstance& groom = character->grooms[index];
        if (any.asset->model) mesh = character->import_mesh(graph);
        renderer.members.push_back({character->clock(), groom.detail, groom.guides, character->lease->slot,
                                    mesh.first_shared, character->scene_from_character, groom.material.width_scale,
                                    groom.material.taper, renderer.settings.detail / groom.pixels_per_metre});
    }
    GroomBatch grooms{.groom = index,
                      .rest = any.asset->grooms[index].strands,
                      .moving = any.moving_strands(index),
                      .output = renderer.import_strands(graph),
                      .hook_parameters = renderer.lights.lighting.hook_parameters,
                      .members = renderer.members};
    if (any.simulation)
        return renderer.strands.add_upload(renderer.context, graph, grooms, any.simulation->grooms[index]);
    grooms.limits = &any.limits->grooms[index];
    grooms.vertices = mesh.shared;
    grooms.soil = any.import_soil(graph).vertices;
    grooms.field_samples = graph.import_buffer("distance fields", any.asset->field_samples);
    return renderer.strands.add(renderer.context, graph, grooms);
}

Result<> pose_coats(RendererState& renderer, Graph& graph, const CharacterState& character) {
    for (std::size_t i = 0; i < character.grooms.size(); ++i) {
        const GroomInstance& groom = character.grooms[i];
        const Showing& coat = groom.detail.forms[coat_form];
        const std::optional<RestPelt>& pelt = character.asset->grooms[i].pelt;
        if (!pelt || !coat) continue;
        const MovingStrands moving = character.moving_strands(i);
        const PeltSway sway{renderer.import_strands(graph).points, coat.run.first,
                            moving.import(graph, MovingStrands::turns),
                            character.lease->slot * moving.stride(MovingStrands::turns)};
        KERATIN_TRY(renderer.pelts.add(renderer.context, graph, *pelt, groom.pelt, character.import_mesh(graph), sway,
                                       character.import_soil(graph), mean_width(groom.material) * coat.weight));
    }
    return {};
}

}  // namespace

Result<> detail::RendererState::simulate_grooms(Graph& graph, std::span<CharacterState*> troupe) {
    const std::size_t grooms = troupe[0]->grooms.size();
    if (grooms == 0) return {};
    for (CharacterState* character : troupe) {
        if (character->stepper && (!character->limits || character->stepper->measures()))
            KERATIN_TRY(find_limits(*this, graph, *character));
    }
    KERATIN_TRY(for_each_alike(troupe, batch_key, [&](std::span<CharacterState*> batch) -> Result<> {
        for (std::size_t i = 0; i < grooms; ++i) KERATIN_TRY(simulate_batch(*this, graph, batch, i));
        return {};
    }));
    for (const CharacterState* character : troupe) KERATIN_TRY(pose_coats(*this, graph, *character));
    return {};
}

}  // namespace keratin
