#include "motion/motion_pass.h"

#include "gpu/resources.h"
#include "shaders/motion/motion.h"
#include "spirv/motion/mesh.frag.h"
#include "spirv/motion/mesh.vert.h"
#include "spirv/motion/trail.comp.h"

namespace keratin {
namespace {

void draw_moved(RasterPass pass, const GraphicsPipeline& pipeline, const ViewHandles& view, VkCompareOp test,
                std::span<const MovedMesh> meshes) {
    for (const MovedMesh& each : meshes) {
        each.triangles.draw(pass.add_draw(pipeline)
                                .read(0, view.data)
                                .read(1, each.mesh.vertices)
                                .read(2, each.last ? each.last : each.mesh.vertices)
                                .push(glm::mat3x4(glm::transpose(each.mesh.scene_from_character)))
                                .depth(test, false));
    }
}

}  // namespace

MotionPass::MotionPass()
    : any_trail_(spirv::motion_trail_comp), mesh_({spirv::motion_mesh_vert, spirv::motion_mesh_frag}) {}

Result<> MotionPass::prepare(Context& context) {
    return assign(trail_, any_trail_.get(context, {}));
}

void MotionPass::add_trail(Graph& graph, const Places& places, std::uint64_t update, const glm::dvec3& origin,
                           Trail& trail, BufferHandle last) const {
    const bool is_new = trail.update + 1 != update || Access::state(trail.seen)->sync.write == Scope{};
    graph.add_compute("motion trail", trail_)
        .read(0, places.buffer)
        .write(1, graph.import_buffer("trail", trail.seen))
        .write(2, last)
        .push(glsl::TrailConstants{places.scene_from_source, trail.origin - origin, places.count, places.first,
                                   places.stride, is_new})
        .dispatch(places.count);
    trail.update = update;
    trail.origin = origin;
}

Result<> MotionPass::add_surfaces(Context& context, Graph& graph, const ViewHandles& view,
                                  std::span<const MovedMesh> meshes) {
    const Result<GraphicsPipeline> pipeline = mesh_.get(context, {VK_TRUE});
    KERATIN_TRY(pipeline);
    draw_moved(graph.add_raster("surface motion", {view.motion}, {view.depth}), *pipeline, view, VK_COMPARE_OP_EQUAL,
               meshes);
    return {};
}

Result<> MotionPass::add_coats(Context& context, Graph& graph, const ViewHandles& view,
                               std::span<const MovedMesh> hulls) {
    for (const bool is_motion : {true, false}) {
        const ImageHandle target = is_motion ? view.motion : view.coverage;
        if (!target || hulls.empty()) continue;
        const Result<GraphicsPipeline> pipeline = mesh_.get(context, {is_motion});
        KERATIN_TRY(pipeline);
        draw_moved(graph.add_raster(is_motion ? "fur motion" : "fur coverage", {target}, {view.depth}), *pipeline, view,
                   view.nearer, hulls);
    }
    return {};
}

}  // namespace keratin
