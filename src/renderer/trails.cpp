// Keeps where every vertex and point was, for motion vectors.
#include <algorithm>

#include "gpu/resources.h"
#include "renderer/renderer_state.h"

namespace keratin {

Result<> detail::RendererState::reserve_trails(const Frame& frame) {
    const auto room_for = [&](Buffer& buffer, std::size_t count) {
        return reserve(context, buffer, sizeof(glm::vec4) * std::max<std::size_t>(count, 1));
    };
    KERATIN_TRY(motion.prepare(context));
    KERATIN_TRY(reserve(context, last_points, points.size()));
    KERATIN_TRY(reserve(context, earlier_points, earlier_points ? 0 : points.size()));
    for (const CharacterFrame& given : frame.characters) {
        CharacterState& character = *Access::state(given.character);
        const Rig& rig = *character.asset->rig;
        KERATIN_TRY(room_for(character.trail.seen, rig.rest_vertices.size()));
        KERATIN_TRY(room_for(character.last_vertices, rig.rest_vertices.size()));
        for (std::size_t i = 0; i < character.grooms.size(); ++i) {
            GroomInstance& groom = character.grooms[i];
            const std::optional<RestPelt>& pelt = character.asset->grooms[i].pelt;
            if (!pelt || !groom.detail.forms[coat_form]) continue;
            KERATIN_TRY(room_for(groom.hull_trail.seen, pelt->node_count));
            KERATIN_TRY(room_for(groom.last_hull, pelt->node_count));
        }
    }
    return {};
}

void detail::RendererState::add_trails(Graph& graph) {
    moved_runs.clear();
    glm::vec3 shift(0.0f);
    for (const auto& character : characters) {
        const auto add = [&](const PosedMesh& mesh, Trail& trail, const Buffer& last) {
            motion.add_trail(graph, mesh, update_count, origin, trail, graph.import_buffer("last vertices", last));
        };
        const bool was_there = character->trail.update + 1 == update_count && is_written(earlier_points);
        glm::mat4 last_from_now(1.0f);
        if (was_there) {
            shift = character->trail.origin - origin;
            last_from_now = character->last_placement * glm::inverse(character->scene_from_character);
            last_from_now[3] += glm::vec4(shift, 0);
        }
        if (character->asset->model) add(character->import_mesh(graph), character->trail, character->last_vertices);
        character->trail.update = update_count;
        character->trail.origin = origin;
        character->last_placement = character->scene_from_character;

        for (std::size_t i = 0; i < character->grooms.size(); ++i) {
            GroomInstance& groom = character->grooms[i];
            for (const Form form : {strand_form, ribbon_form}) {
                const glsl::PointRun& run = groom.detail.forms[form].run;
                const glsl::PointRun last = std::exchange(groom.last_runs[form], run);
                if (run.count != 0) moved_runs.push_back({last_from_now, run, was_there ? last : glsl::PointRun{}});
            }
            const std::optional<RestPelt>& pelt = character->asset->grooms[i].pelt;
            if (pelt && groom.detail.forms[coat_form]) add(groom.pelt.import_hull(graph, *pelt), groom.hull_trail, groom.last_hull);
        }
    }
    if (moved_runs.empty()) return;
    motion.add_points(graph, import_strands(graph), graph.import_buffer("earlier hair points", earlier_points), moved_runs, shift);
}

}  // namespace keratin
