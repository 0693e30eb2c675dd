// Lights hair along its strands.
#pragma once

#include "fibre/fibre_tables.h"
#include "frame/lights.h"
#include "groom/occlusion.h"
#include "groom/scalp_look.h"

namespace keratin {

/// What lighting a groom needs besides its posed points.
struct GroomSurroundings {
    static Result<GroomSurroundings> create(Context& context, const Groom& groom,
                                            std::span<const PointOcclusion> occlusion, const ScalpLook& scalp);

    Buffer point_infos;
    Buffer strand_infos;
    bool has_colors = false;
};

/// One character's copy of one groom.
struct LitGroom {
    const HairMaterial& material;
    const GroomSurroundings& surroundings;
    FibreHandles fibre;
    ImageHandle color_map;  ///< Any image, if the material has none.
    SoilHandles soil;
    BufferHandle root_turns;
    glm::mat4 scene_from_character{1.0f};
    std::uint32_t first_point = 0;
    std::uint32_t point_count = 0;
};

class HairShadingPass {
public:
    HairShadingPass();

    /// Room for the radiance of each point toward the eye, as shaders/frame/points.glsl says.
    static BufferHandle create_colors(Graph& graph, const PosedStrands& strands);
    /// Fills the groom's part of `colors`.
    Result<> add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                 const PosedStrands& strands, const LitGroom& groom, BufferHandle colors);
    void replace_shading(std::span<const std::uint32_t> shader) { shade_.replace(shader); }

private:
    ComputeVariants shade_;
};

}  // namespace keratin
