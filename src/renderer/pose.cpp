// Poses the characters' meshes, with their cloth.
#include <algorithm>

#include "base/integers.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

using detail::CharacterState;
using detail::RendererState;

/// Whether skinning and shapes give its vertices, on the GPU.
bool is_deformed(const CharacterState& character) {
    const detail::AssetState& asset = *character.asset;
    return asset.model && asset.model->posable.moves() && !character.given->vertices.buffer &&
           !(asset.cloth && character.simulation);
}

Deformation deformation_of(const CharacterState& character) {
    return character.asset->rig->complete(character.given->motion.deformation);
}

/// `troupe` share a pool.
Result<> deform_meshes(RendererState& renderer, Graph& graph, std::span<CharacterState* const> troupe) {
    const ModelAsset& model = *troupe[0]->asset->model;
    BufferHandle shared;
    for (const CharacterState* character : troupe) {
        if (!is_deformed(*character)) continue;
        const PosedMesh mesh = character->import_mesh(graph);
        const bool has_cage = model.refinement.vertex_count != 0;
        renderer.deform.queue(deformation_of(*character), has_cage ? 0 : mesh.first_shared);
        if (!has_cage) {
            shared = mesh.shared;
            continue;
        }
        const BufferHandle cage = graph.create_buffer("posed cage", model.posable.vertices.size());
        KERATIN_TRY(renderer.deform.add(renderer.context, graph, model.posable, cage));
        renderer.subdivide.add_vertices(graph, model.refinement, cage,
                                        graph.import_buffer("rest vertices", model.vertices), mesh.vertices);
    }
    return shared ? renderer.deform.add(renderer.context, graph, model.posable, shared) : Result<>();
}

/// Cloth moves vertices in place, so it works on a copy of any that are not the character's own.
Result<> move_cloth(RendererState& renderer, Graph& graph, CharacterState& character) {
    const detail::AssetState& asset = *character.asset;
    const CharacterFrame& given = *character.given;
    const BufferHandle vertices = character.import_mesh(graph).vertices;
    if (character.simulation) {
        graph.add_copy("cloth upload", upload_items(graph, "simulated vertices", character.simulation->vertices),
                       vertices);
        return {};
    }
    if (!is_deformed(character)) {
        graph.add_copy("cloth pose",
                       given.vertices.buffer ? graph.import_buffer("host vertices", given.vertices)
                                             : graph.import_buffer("rest vertices", asset.model->vertices),
                       vertices);
    }
    const BufferHandle fields = graph.import_buffer("distance fields", asset.field_samples);
    KERATIN_TRY(renderer.cloth.prepare(renderer.context));
    renderer.cloth.add(graph, {*character.stepper, given.motion, vertices, fields}, *asset.cloth, character.cloth);
    return {};
}

}  // namespace

PosedMesh detail::CharacterState::import_mesh(Graph& graph) const {
    const ModelAsset& model = *asset->model;
    PosedMesh mesh{.indices = graph.import_buffer("indices", model.indices),
                   .vertex_count = count_of(asset->rig->rest_vertices),
                   .scene_from_character = scene_from_character};
    const Pool& pool = *lease->pool;
    const VkDeviceSize offset = lease->slot * pool.slot_bytes(pooled_vertices);
    if (host_vertices.buffer) {
        mesh.vertices = mesh.shared = graph.import_buffer("host vertices", host_vertices);
    } else if (!pool.buffer(pooled_vertices)) {
        mesh.vertices = mesh.shared = graph.import_buffer("vertices", model.vertices);
    } else {
        mesh.shared = graph.import_buffer("vertices", pool.buffer(pooled_vertices));
        mesh.first_shared = static_cast<std::uint32_t>(offset / sizeof(Vertex));
        mesh.vertices = graph.slice(mesh.shared, offset, model.vertices.size());
    }
    return mesh;
}

Result<> detail::RendererState::pose_meshes(Graph& graph, std::span<CharacterState* const> troupe) {
    const AssetState& asset = *troupe[0]->asset;
    if (!asset.model) return {};
    KERATIN_TRY(deform_meshes(*this, graph, troupe));
    for (CharacterState* character : troupe) {
        if (asset.cloth) KERATIN_TRY(move_cloth(*this, graph, *character));
        if (!character->open_sky) continue;
        KERATIN_TRY(deform.add_openness(context, graph, asset.model->openness, deformation_of(*character).shape_weights,
                                        graph.import_buffer("open sky at rest", asset.model->open_sky),
                                        graph.import_buffer("open sky", character->open_sky)));
    }
    return {};
}

}  // namespace keratin
