#include "fur/pelt_pass.h"

#include "base/errors.h"
#include "spirv/fur/pose.comp.h"

namespace keratin {

Result<PosedPelt> PosedPelt::create(Context& context, const RestPelt& rest) {
    PosedPelt made;
    KERATIN_TRY(assign(made.nodes, context.create_buffer(sizeof(glsl::PosedNode) * rest.node_count)));
    KERATIN_TRY(assign(made.hull, context.create_buffer(sizeof(glsl::MeshVertex) * rest.node_count)));
    return made;
}

PosedMesh PosedPelt::import_hull(Graph& graph, const RestPelt& rest) const {
    const BufferHandle vertices = graph.import_buffer("fur hull", hull);
    return {.vertices = vertices,
            .indices = graph.import_buffer("pelt", rest.node_indices),
            .vertex_count = rest.node_count,
            .shared = vertices};
}

PeltPass::PeltPass() : pose_(spirv::fur_pose_comp) {}

Result<> PeltPass::add(Context& context, Graph& graph, const RestPelt& rest, const PosedPelt& posed,
                       const PosedMesh& skin, const PeltSway& sway, const SoilHandles& soil, float width) {
    const Result<ComputePipeline> pipeline = pose_.get(context, {});
    KERATIN_TRY(pipeline);
    graph.add_compute("fur pose", *pipeline)
        .read(0, skin.vertices)
        .read(1, graph.import_buffer("pelt", rest.nodes))
        .read(2, graph.import_buffer("pelt", rest.gauges))
        .read(3, graph.import_buffer("pelt", rest.guides))
        .read(4, sway.points)
        .read(5, sway.turns)
        .read(7, soil.vertices)
        .write(8, graph.import_buffer("posed pelt", posed.nodes))
        .write(9, graph.import_buffer("fur hull", posed.hull))
        .push(glsl::PoseConstants{skin.scene_from_character, soil.amounts, soil.varies, rest.node_count,
                                  sway.first_point, sway.first_turn, width, rest.thinning})
        .dispatch(rest.node_count);
    return {};
}

}  // namespace keratin
