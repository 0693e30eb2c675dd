#include "bake/occluders.h"

#include "base/texels.h"

namespace keratin {

Occluders::Occluders(const Model& model) : mesh_(model.mesh) {
    compute_bones(model.skeleton, rest_pose(model), bones_);
    for (const MeshPart& part : mesh_.parts) {
        const SurfaceMaterial& material = model.materials[part.material];
        if (has_holes(material) || material.shading == SurfaceShading::lens) continue;
        const auto first = mesh_.indices.begin() + part.first_index;
        indices_.insert(indices_.end(), first, first + part.index_count);
    }
}

std::vector<Vertex> Occluders::vertices(std::optional<std::size_t> shape) const {
    std::vector<float> weights(mesh_.shapes.size());
    if (shape) weights[*shape] = 1;
    std::vector<Vertex> posed;
    deform(mesh_, {bones_, weights}, posed);
    return posed;
}

}  // namespace keratin
