// All that a bake of ambient occlusion reads of a model.
#pragma once

#include <keratin/skinning.h>

namespace keratin {

class Occluders {
public:
    /// The model must be valid, and outlive it.
    explicit Occluders(const Model& model);

    /// The triangles that hide the sky.
    const std::vector<std::uint32_t>& indices() const { return indices_; }
    /// With the bones at rest, and with one shape or none.
    std::vector<Vertex> vertices(std::optional<std::size_t> shape = {}) const;

private:
    const Mesh& mesh_;
    std::vector<glm::mat4> bones_;
    std::vector<std::uint32_t> indices_;
};

}  // namespace keratin
