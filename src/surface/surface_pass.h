// Draws opaque meshes.
#pragma once

#include "fibre/fibre_tables.h"
#include "frame/skin_handles.h"

namespace keratin {

/// Some triangles of a mesh, with their material.
struct DrawnPart {
    PosedMesh mesh;
    MeshPart part;
    const SurfaceMaterial* material = nullptr;
    BufferHandle open_sky;  ///< For each vertex, the share of its sky that no hair hides.
    /// Colour, normal, and roughness or direction. Each is white if the material has none.
    std::array<ImageHandle, 3> maps;
    glm::vec3 hair_forward{0.0f};  ///< What one fibre of the hair over it lets through.
    FibreHandles fibre;            ///< If it is hair itself.
    SkinHandles skin;              ///< If it is skin.
};

class SurfacePass {
public:
    SurfacePass();

    /// Lays down all depth first, so that each pixel is shaded once.
    Result<> add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                 std::span<const DrawnPart> parts);

private:
    Result<GraphicsPipeline> pipeline_for(Context& context, const FrameLights& lights, const DrawnPart& drawn);

    GraphicsVariants solid_depth_;
    GraphicsVariants cutout_depth_;
    GraphicsVariants plain_;
    GraphicsVariants hair_;
    GraphicsVariants skin_;
};

}  // namespace keratin
