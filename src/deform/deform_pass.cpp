#include "deform/deform_pass.h"

#include <numeric>

#include "base/errors.h"
#include "base/integers.h"
#include "gpu/resources.h"
#include "skinning/dual_quaternion.h"
#include "spirv/deform/deform.comp.h"
#include "spirv/deform/openness.comp.h"

namespace keratin {
namespace {

static_assert(sizeof(glsl::PackedInfluences) == sizeof(Influences));

glsl::SkinningBone pack_bone(const glm::mat4& bone, SkinningMethod method) {
    if (method == SkinningMethod::dual_quaternion) {
        const DualQuaternionBone split = split_bone(bone);
        return {split.real, split.dual, {split.stretch[0], split.stretch[1], split.stretch[2]}};
    }
    glsl::SkinningBone packed{};
    for (int column = 0; column < 3; ++column) packed.columns[column] = {glm::vec3(bone[column]), bone[3][column]};
    return packed;
}

/// Where each vertex's entries start, and the entries, each as `pack(item, shape)` gives it.
template <typename Item, typename Pack>
auto gather_by_vertex(const Mesh& mesh, std::vector<Item> BlendShape::*items, const Pack& pack) {
    // A counting sort, which keeps each vertex's entries in the order of their shapes.
    std::vector<std::uint32_t> firsts(mesh.shapes.empty() ? 0 : mesh.vertices.size() + 2);
    for (const BlendShape& shape : mesh.shapes) {
        for (const Item& item : shape.*items) ++firsts[item.vertex + 2];
    }
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    std::vector<decltype(pack(Item{}, 0))> entries(firsts.empty() ? 0 : firsts.back());
    for (std::uint32_t shape = 0; shape < mesh.shapes.size(); ++shape) {
        for (const Item& item : mesh.shapes[shape].*items) entries[firsts[item.vertex + 1]++] = pack(item, shape);
    }
    return std::pair(std::move(firsts), std::move(entries));
}

}  // namespace

Result<OpennessChanges> OpennessChanges::create(Context& context, const Mesh& mesh) {
    const auto [firsts, changes] =
        gather_by_vertex(mesh, &BlendShape::openness, [](const OpennessChange& each, std::uint32_t shape) {
            return glsl::VertexOpenness{each.change, shape};
        });
    OpennessChanges made{.vertex_count = count_of(mesh.vertices)};
    if (changes.empty()) return made;
    KERATIN_TRY(assign(made.first_changes, create_buffer_of(context, firsts)));
    KERATIN_TRY(assign(made.changes, create_buffer_of(context, changes)));
    return made;
}

Result<DeformableMesh> DeformableMesh::create(Context& context, const Mesh& mesh) {
    const auto [first_offsets, offsets] =
        gather_by_vertex(mesh, &BlendShape::offsets, [](const ShapeOffset& offset, std::uint32_t shape) {
            return glsl::VertexOffset{offset.position, shape, {offset.normal, 0}};
        });
    DeformableMesh made{
        .vertex_count = count_of(mesh.vertices), .has_bones = !mesh.influences.empty(), .has_shapes = !offsets.empty()};
    KERATIN_TRY(assign(made.vertices, create_buffer_of(context, mesh.vertices)));
    if (!made.moves()) return made;
    KERATIN_TRY(assign(made.influences, create_buffer_of(context, mesh.influences)));
    KERATIN_TRY(assign(made.first_offsets, create_buffer_of(context, first_offsets)));
    KERATIN_TRY(assign(made.offsets, create_buffer_of(context, offsets)));
    return made;
}

Result<DeformPass> DeformPass::create(Context& context) {
    DeformPass pass;
    KERATIN_TRY(assign(pass.pipeline_, context.create_pipeline(spirv::deform_deform_comp)));
    KERATIN_TRY(assign(pass.openness_, context.create_pipeline(spirv::deform_openness_comp)));
    return pass;
}

void DeformPass::add(Graph& graph, const DeformableMesh& mesh, const Deformation& deformation, BufferHandle deformed) {
    bones_.clear();
    for (const glm::mat4& bone : deformation.bones) bones_.push_back(pack_bone(bone, deformation.method));
    graph.add_compute("deform", pipeline_)
        .read(0, graph.import_buffer("rest vertices", mesh.vertices))
        .read(1, graph.import_buffer("influences", mesh.influences))
        .read(2, graph.import_buffer("first shape offsets", mesh.first_offsets))
        .read(3, graph.import_buffer("shape offsets", mesh.offsets))
        .read(4, graph.upload("bones", std::as_bytes(std::span(bones_))))
        .read(5, graph.upload("shape weights", std::as_bytes(deformation.shape_weights)))
        .write(6, deformed)
        .push(glsl::DeformConstants{mesh.vertex_count, mesh.has_bones, mesh.has_shapes,
                                    deformation.method == SkinningMethod::dual_quaternion})
        .dispatch(mesh.vertex_count);
}

void DeformPass::add_openness(Graph& graph, const OpennessChanges& changes, std::span<const float> shape_weights,
                              BufferHandle rest, BufferHandle blended) const {
    graph.add_compute("blend occlusion", openness_)
        .read(0, rest)
        .read(1, graph.import_buffer("first openness changes", changes.first_changes))
        .read(2, graph.import_buffer("openness changes", changes.changes))
        .read(3, graph.upload("shape weights", std::as_bytes(shape_weights)))
        .write(4, blended)
        .push(changes.vertex_count)
        .dispatch(changes.vertex_count);
}

}  // namespace keratin
