// The first stage of a frame: poses, simulation and shadows.
#include <algorithm>

#include "base/errors.h"
#include "base/integers.h"
#include "gpu/resources.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

using detail::CharacterState;
using detail::RendererState;

void deform_mesh(RendererState& renderer, Graph& graph, const ModelAsset& model, const Deformation& deformation,
                 BufferHandle deformed) {
    if (model.refinement.vertex_count == 0) return renderer.deform.add(graph, model.posable, deformation, deformed);
    const BufferHandle cage = graph.create_buffer("posed cage", model.posable.vertices.size());
    renderer.deform.add(graph, model.posable, deformation, cage);
    renderer.subdivide.add_vertices(graph, model.refinement, cage, graph.import_buffer("rest vertices", model.vertices),
                                    deformed);
}

PosedMesh pose_mesh(RendererState& renderer, Graph& graph, CharacterState& character, const CharacterFrame& frame) {
    const ModelAsset& model = *character.asset->model;
    const std::span<const SurfaceMaterial> materials = frame.materials.empty() ? model.materials : frame.materials;
    character.materials.assign(materials.begin(), materials.end());
    const std::optional<glm::dvec3>& target = frame.gaze.target;
    character.aim = target ? Aim{*target - renderer.origin, frame.gaze.limit} : Aim{};
    const Deformation deformation = character.asset->rig->complete(frame.motion.deformation);
    if (character.open_sky) {
        renderer.deform.add_openness(graph, model.openness, deformation.shape_weights,
                                     graph.import_buffer("open sky at rest", model.open_sky),
                                     graph.import_buffer("open sky", character.open_sky));
    }
    // Cloth moves vertices in place, so it works on a copy of any that are not the character's own.
    const bool has_cloth = character.asset->cloth.has_value();
    character.host_vertices = has_cloth ? HostBuffer{} : frame.vertices;
    const PosedMesh mesh = character.import_mesh(graph);
    if (has_cloth && character.simulation) return mesh;
    if (!frame.vertices.buffer && model.posable.moves()) {
        deform_mesh(renderer, graph, model, deformation, mesh.vertices);
    } else if (has_cloth) {
        const BufferHandle posed = frame.vertices.buffer ? graph.import_buffer("host vertices", frame.vertices)
                                                         : graph.import_buffer("rest vertices", model.vertices);
        graph.add_copy("cloth pose", posed, mesh.vertices);
    }
    return mesh;
}

Placement place_groom(const RendererState& renderer, Graph& graph, const CharacterState& character, std::size_t index) {
    const GroomInstance& groom = character.grooms[index];
    return {character.scene_from_character,
            groom.material.width_scale,
            groom.material.taper,
            renderer.import_strands(graph).points,
            groom.first_point,
            graph.import_buffer("root turns", groom.turns),
            is_coat(groom.material),
            renderer.lights.lighting.hook_parameters};
}

void simulate_on_gpu(RendererState& renderer, Graph& graph, CharacterState& character, const CharacterFrame& given,
                     const Frame& frame, BufferHandle vertices, BufferHandle soil) {
    const std::optional<RestCloth>& cloth = character.asset->cloth;
    if (character.grooms.empty() && !cloth) return;
    // Until a recording has succeeded, the buffers hold nothing to go on from.
    const Buffer& always_written = cloth ? character.deformed : character.grooms[0].strands.roots;
    if (Access::state(always_written)->sync.write == Scope{}) character.stepper->forget();
    character.stepper->advance(frame.seconds, given.motion, frame.forces);
    const BufferHandle fields = graph.import_buffer("distance fields", character.asset->field_samples);
    if (cloth) renderer.cloth.add(graph, {*character.stepper, given.motion, vertices, fields}, *cloth, character.cloth);
    const CharacterSteps steps(graph, *character.stepper, vertices, soil, fields);
    for (std::size_t i = 0; i < character.grooms.size(); ++i) {
        renderer.strands.add(graph, steps, i, character.asset->grooms[i].strands, character.grooms[i].strands,
                             place_groom(renderer, graph, character, i));
    }
}

void simulate_on_cpu(RendererState& renderer, Graph& graph, CharacterState& character, const CharacterFrame& given,
                     const Frame& frame, BufferHandle vertices) {
    character.simulation->update(frame.seconds, given.motion, frame.forces, {});
    if (character.asset->cloth) {
        const auto simulated = std::as_bytes(std::span(character.simulation->vertices));
        graph.add_copy("cloth upload", graph.upload("simulated vertices", simulated), vertices);
    }
    for (std::size_t i = 0; i < character.grooms.size(); ++i) {
        renderer.strands.add_upload(graph, character.simulation->grooms[i], character.asset->grooms[i].strands,
                                    place_groom(renderer, graph, character, i));
    }
}

void pose_coats(const RendererState& renderer, Graph& graph, const CharacterState& character, const SoilHandles& soil) {
    for (std::size_t i = 0; i < character.grooms.size(); ++i) {
        const GroomInstance& groom = character.grooms[i];
        const std::optional<RestPelt>& pelt = character.asset->grooms[i].pelt;
        if (!pelt || !is_coat(groom.material)) continue;
        const Placement placed = place_groom(renderer, graph, character, i);
        renderer.pelts.add(graph, *pelt, groom.pelt, character.import_mesh(graph),
                           {placed.points, placed.first_point, placed.turns, character.stepper.has_value()}, soil,
                           mean_width(groom.material));
    }
}

/// Gives each groom its material and its place among the frame's points.
PointLayout lay_out_grooms(const Frame& frame) {
    std::array<std::uint32_t, 3> ends{};
    std::uint32_t next = 0;
    for (std::size_t run = 0; run < ends.size(); ++run) {
        for (const CharacterFrame& given : frame.characters) {
            CharacterState& character = *Access::state(given.character);
            for (std::size_t i = 0; i < character.grooms.size(); ++i) {
                GroomInstance& groom = character.grooms[i];
                groom.material = material_of(given, i);
                if (std::min(static_cast<std::size_t>(groom.material.method), ends.size() - 1) != run) continue;
                groom.first_point = next;
                next += character.asset->rig->grooms[i].point_count;
            }
        }
        ends[run] = next;
    }
    return {ends[0], ends[1], ends[2]};
}

/// Does all that can still fail once the frame has been checked.
Result<> make_room(RendererState& renderer, const Frame& frame) {
    // Whatever was there to draw is gone once its buffers are replaced.
    renderer.characters.clear();
    renderer.layout = {};
    renderer.updated = false;
    const PointLayout layout = lay_out_grooms(frame);
    const bool has_meshes = std::ranges::any_of(frame.characters, [](const CharacterFrame& each) {
        return Access::state(each.character)->asset->model.has_value();
    });
    for (const CharacterFrame& each : frame.characters) {
        if (Access::state(each.character)->asset->rig->mesh.refinement)
            KERATIN_TRY(renderer.subdivide.prepare(renderer.context));
    }
    if (!frame.characters.empty()) renderer.origin = frame.characters[0].motion.world_from_character[3];
    KERATIN_TRY(reserve(renderer.context, renderer.points, sizeof(glm::vec4) * std::max(layout.end, 1u)));
    KERATIN_TRY(renderer.set_lights(frame, has_meshes, layout.coats != 0));
    if (frame.motion_vectors) KERATIN_TRY(renderer.reserve_trails(frame, layout));
    renderer.layout = layout;
    return {};
}

void keep_soiling(CharacterState& character, const Soiling& soiling) {
    character.soil = {.amounts = {soiling.wet, soiling.dirt},
                      .dirt_color = soiling.dirt_color,
                      .varies = is_soiled(soiling) && !soiling.vertices.empty()};
    character.soiled_vertices.clear();
    if (character.soil.varies) character.soiled_vertices.assign(soiling.vertices.begin(), soiling.vertices.end());
}

}  // namespace

PosedMesh detail::CharacterState::import_mesh(Graph& graph) const {
    const ModelAsset& model = *asset->model;
    return {.vertices = host_vertices.buffer ? graph.import_buffer("host vertices", host_vertices)
                                             : graph.import_buffer("vertices", deformed ? deformed : model.vertices),
            .indices = graph.import_buffer("indices", model.indices),
            .vertex_count = count_of(asset->rig->rest_vertices),
            .scene_from_character = scene_from_character};
}

SoilHandles detail::CharacterState::import_soil(Graph& graph) const {
    SoilHandles handles = soil;
    handles.vertices = graph.upload("soil", std::as_bytes(std::span(soiled_vertices)));
    return handles;
}

PosedStrands detail::RendererState::import_strands(Graph& graph) const {
    return {graph.import_buffer("hair points", points), layout.coats,
            keeps_motion ? graph.import_buffer("last hair points", last_points) : BufferHandle{}};
}

ImageHandle detail::RendererState::import_map(Graph& graph, const AssetState& asset, std::int32_t index) const {
    return graph.import_image("material map",
                              index < 0 ? white : asset.model->textures[static_cast<std::size_t>(index)]);
}

Result<> Renderer::update(Graph& graph, const Frame& frame) {
    RendererState& renderer = *state_;
    KERATIN_TRY(check_frame(frame, Access::state(renderer.context)));
    KERATIN_TRY(make_room(renderer, frame));
    renderer.settings = frame.settings;
    renderer.seconds = frame.seconds;
    renderer.updated = true;
    renderer.keeps_motion = frame.motion_vectors;
    ++renderer.update_count;
    renderer.checker.check_frame(renderer.context, frame);
    renderer.fibres.begin_frame();
    for (const CharacterFrame& given : frame.characters) {
        CharacterState& character = *renderer.characters.emplace_back(Access::state(given.character));
        character.scene_from_character = given.motion.world_from_character;
        character.scene_from_character[3] = given.motion.world_from_character[3] - glm::dvec4(renderer.origin, 0);
        keep_soiling(character, given.motion.soiling);
        const SoilHandles soil = character.import_soil(graph);
        BufferHandle vertices;
        if (character.asset->model) vertices = pose_mesh(renderer, graph, character, given).vertices;
        if (character.simulation) simulate_on_cpu(renderer, graph, character, given, frame, vertices);
        if (character.stepper) simulate_on_gpu(renderer, graph, character, given, frame, vertices, soil.vertices);
        pose_coats(renderer, graph, character, soil);
    }
    renderer.add_shadows(graph);
    if (frame.motion_vectors) renderer.add_trails(graph);
    return {};
}

Result<MeshBuffers> Renderer::mesh_buffers(Graph& graph, const Character& character) const {
    const auto& wanted = Access::state(character);
    if (std::ranges::count(state_->characters, wanted) == 0) return fail("the character was not in the last update");
    if (!wanted->asset->model) return fail("the character has no model");
    const PosedMesh mesh = wanted->import_mesh(graph);
    return MeshBuffers{mesh.vertices, mesh.indices};
}

Result<StrandPoints> Renderer::strand_points(Graph& graph, const Character& character, std::size_t groom) const {
    const auto& wanted = Access::state(character);
    if (std::ranges::count(state_->characters, wanted) == 0) return fail("the character was not in the last update");
    if (groom >= wanted->grooms.size()) return fail("the character has no groom ", groom);
    return StrandPoints{state_->import_strands(graph).points, wanted->grooms[groom].first_point,
                        wanted->asset->rig->grooms[groom].point_count, state_->origin};
}

}  // namespace keratin
