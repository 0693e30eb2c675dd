#include "subdivide/subdivide_pass.h"

#include "gpu/resources.h"
#include "spirv/subdivide/patches.comp.h"
#include "spirv/subdivide/points.comp.h"
#include "spirv/subdivide/vertices.comp.h"

namespace keratin {

Result<RefinementTables> RefinementTables::create(Context& context, const detail::Refinement& refinement) {
    RefinementTables made{.point_count = static_cast<std::uint32_t>(refinement.point_count()),
                          .vertex_count = static_cast<std::uint32_t>(refinement.vertex_count()),
                          .cells = refinement.cells,
                          .is_adaptive = refinement.is_adaptive};
    if (made.is_adaptive) KERATIN_TRY(assign(made.grids, create_buffer_of(context, refinement.grids)));
    if (refinement.cage.influences.empty() && refinement.cage.shapes.empty()) return made;
    KERATIN_TRY(assign(made.first_weights, create_buffer_of(context, refinement.first_weights)));
    KERATIN_TRY(assign(made.weights, create_buffer_of(context, refinement.weights)));
    KERATIN_TRY(assign(made.first_slopes, create_buffer_of(context, refinement.first_slopes)));
    KERATIN_TRY(assign(made.slopes, create_buffer_of(context, refinement.slopes)));
    return made;
}

glsl::PatchConstants seen_within(float pixels, const glsl::ViewData& view, const PosedMesh& mesh, bool two_sided) {
    const glm::mat4& placement = mesh.scene_from_character;
    glm::mat4 frustum_from_scene = view.clip_from_scene;
    for (int column = 0; column < 4; ++column) frustum_from_scene[column].z = view.raster_from_scene[column].z;
    return {.frustum_from_character = frustum_from_scene * placement,
            .eye = glm::inverse(placement) * view.eye,
            .tolerance = pixels / (view.focal_length * glm::length(placement[0])),
            .drops_backs = !two_sided};
}

glsl::PatchConstants all_within(float distance) {
    glsl::PatchConstants wanted{.frustum_from_character = glm::mat4(0.0f), .tolerance = distance};
    wanted.frustum_from_character[3].w = 1;
    return wanted;
}

Result<> SubdividePass::prepare(Context& context) {
    if (prepared_) return {};
    KERATIN_TRY(assign(points_, context.create_pipeline(spirv::subdivide_points_comp)));
    KERATIN_TRY(assign(vertices_, context.create_pipeline(spirv::subdivide_vertices_comp)));
    KERATIN_TRY(assign(patches_, context.create_pipeline(spirv::subdivide_patches_comp)));
    prepared_ = true;
    return {};
}

void SubdividePass::add_vertices(Graph& graph, const RefinementTables& tables, BufferHandle cage, BufferHandle rest,
                                 BufferHandle refined) const {
    const BufferHandle points = graph.create_buffer("refined points", sizeof(glm::vec4) * tables.point_count);
    graph.add_compute("subdivide points", points_)
        .read(0, cage)
        .read(1, graph.import_buffer("first cage weights", tables.first_weights))
        .read(2, graph.import_buffer("cage weights", tables.weights))
        .write(3, points)
        .push(tables.point_count)
        .dispatch(tables.point_count);
    graph.add_compute("subdivide vertices", vertices_)
        .read(0, points)
        .read(1, graph.import_buffer("first slopes", tables.first_slopes))
        .read(2, graph.import_buffer("slopes", tables.slopes))
        .write(3, refined)
        .read(4, rest)
        .push(tables.vertex_count)
        .dispatch(tables.vertex_count);
}

Triangles SubdividePass::add_triangles(Graph& graph, const RefinementTables& tables, const PosedMesh& mesh,
                                       const MeshPart& part, glsl::PatchConstants wanted, const Buffer& room) const {
    if (!tables.is_adaptive || part.index_count == 0) return {mesh.indices, part.index_count, part.first_index};
    const std::uint32_t patch_indices = 6 * tables.cells * tables.cells;
    wanted.cells = tables.cells;
    wanted.first_patch = part.first_index / patch_indices;
    wanted.patch_count = part.index_count / patch_indices;
    const Triangles chosen{.indices = graph.import_buffer("chosen indices", room),
                           .arguments = graph.create_buffer("chosen count", sizeof(VkDrawIndexedIndirectCommand))};
    graph.add_fill("subdivide patches", chosen.arguments, 0);
    graph.add_compute("subdivide patches", patches_)
        .read(0, mesh.vertices)
        .read(1, graph.import_buffer("patch grids", tables.grids))
        .write(2, chosen.indices)
        .write(3, chosen.arguments)
        .push(wanted)
        .dispatch(wanted.patch_count);
    return chosen;
}

}  // namespace keratin
