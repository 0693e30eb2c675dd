// Keeps where every vertex and point was, for motion vectors.
#include <algorithm>

#include "gpu/resources.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

Places places_of(const PosedMesh& mesh) {
    return {mesh.vertices, 0, mesh.vertex_count, sizeof(Vertex) / sizeof(glm::vec4), mesh.scene_from_character};
}

}  // namespace

Result<> detail::RendererState::reserve_trails(const Frame& frame, const PointLayout& points_layout) {
    const auto room_for = [&](Buffer& buffer, std::size_t count) {
        return reserve(context, buffer, sizeof(glm::vec4) * std::max<std::size_t>(count, 1));
    };
    KERATIN_TRY(motion.prepare(context));
    KERATIN_TRY(room_for(last_points, points_layout.coats));
    for (const CharacterFrame& given : frame.characters) {
        CharacterState& character = *Access::state(given.character);
        const Rig& rig = *character.asset->rig;
        KERATIN_TRY(room_for(character.trail.seen, rig.rest_vertices.size()));
        KERATIN_TRY(room_for(character.last_vertices, rig.rest_vertices.size()));
        for (std::size_t i = 0; i < character.grooms.size(); ++i) {
            GroomInstance& groom = character.grooms[i];
            const std::optional<RestPelt>& pelt = character.asset->grooms[i].pelt;
            if (!is_coat(groom.material)) {
                KERATIN_TRY(room_for(groom.points_trail.seen, rig.grooms[i].point_count));
            } else if (pelt) {
                KERATIN_TRY(room_for(groom.hull_trail.seen, pelt->node_count));
                KERATIN_TRY(room_for(groom.last_hull, pelt->node_count));
            }
        }
    }
    return {};
}

void detail::RendererState::add_trails(Graph& graph) {
    const PosedStrands all = import_strands(graph);
    for (const auto& character : characters) {
        const auto add = [&](const Places& places, Trail& trail, BufferHandle last) {
            motion.add_trail(graph, places, update_count, origin, trail, last);
        };
        if (character->asset->model) {
            add(places_of(character->import_mesh(graph)), character->trail,
                graph.import_buffer("last vertices", character->last_vertices));
        }
        for (std::size_t i = 0; i < character->grooms.size(); ++i) {
            GroomInstance& groom = character->grooms[i];
            const std::optional<RestPelt>& pelt = character->asset->grooms[i].pelt;
            if (!is_coat(groom.material)) {
                add({all.points, groom.first_point, character->asset->rig->grooms[i].point_count}, groom.points_trail,
                    all.last_points);
            } else if (pelt) {
                add(places_of(groom.pelt.import_hull(graph, *pelt)), groom.hull_trail,
                    graph.import_buffer("last hull", groom.last_hull));
            }
        }
    }
}

}  // namespace keratin
