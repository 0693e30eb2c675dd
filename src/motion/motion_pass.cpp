#include "motion/motion_pass.h"

#include "gpu/resources.h"
#include "base/integers.h"
#include "spirv/motion/points.comp.h"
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
    : any_trail_(spirv::motion_trail_comp), any_points_(spirv::motion_points_comp), mesh_({spirv::motion_mesh_vert, spirv::motion_mesh_frag}) {}

Result<> MotionPass::prepare(Context& context) {
    KERATIN_TRY(assign(points_, any_points_.get(context, {})));
    return assign(trail_, any_trail_.get(context, {}));
}

void MotionPass::add_trail(Graph& graph, const PosedMesh& mesh, std::uint64_t update, const glm::dvec3& origin,
                           Trail& trail, BufferHandle last) const {
    const bool is_new = trail.update + 1 != update || !is_written(trail.seen);
    graph.add_compute("motion trail", trail_)
        .read(0, mesh.vertices)
        .write(1, graph.import_buffer("trail", trail.seen))
        .write(2, last)
        .push(glsl::TrailConstants{mesh.scene_from_character, trail.origin - origin, mesh.vertex_count, {}, is_new})
        .dispatch(mesh.vertex_count);
    trail.update = update;
    trail.origin = origin;
}

void MotionPass::add_points(Graph& graph, const PosedStrands& strands, BufferHandle earlier,
                            std::span<const glsl::MovedRun> runs, const glm::vec3& shift) {
    cluster_runs_.resize(strands.point_count / glsl::cluster_points);
    for (std::uint32_t i = 0; i < runs.size(); ++i)
        std::fill_n(cluster_runs_.begin() + runs[i].now.first / glsl::cluster_points, runs[i].now.count / glsl::cluster_points, i);
    graph.add_compute("motion trail", points_)
        .read(0, strands.points)
        .read(1, earlier)
        .read(2, graph.upload("moved runs", std::as_bytes(runs)))
        .read(3, upload_items(graph, "cluster runs", cluster_runs_))
        .write(4, strands.last_points)
        .push(glsl::PointTrailConstants{shift, count_of(cluster_runs_)})
        .dispatch(glsl::list_row * glsl::cluster_points, divide_up(count_of(cluster_runs_), glsl::list_row));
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
