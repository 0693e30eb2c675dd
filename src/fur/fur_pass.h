// Draws all hair that is not strands: coats from far to near, then ribbons.
#pragma once

#include "fur/coat_pass.h"
#include "fur/ribbon_pass.h"

namespace keratin {

struct FurScene {
    std::span<Coat> coats;
    Ribbons ribbons;
    ImageHandle white;
    glm::vec3 centre{0.0f};  ///< In scene space.
    bool writes_depth = false;
    bool has_strands = false;  ///< Whether any follow, for coats to hide.

    /// Whether a coat has other fur to hide.
    bool has_layers() const { return coats.size() > 1 || !ribbons.grooms.empty(); }
};

class FurPass {
public:
    FurPass();

    Result<> add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                 const RenderSettings& settings, FurScene scene);
    void replace_lighting(std::span<const std::uint32_t> shader) { coats_.replace_lighting(shader); }

private:
    /// After Sony London's EyePet (2010).
    Result<ImageHandle> add_light_buffer(Context& context, Graph& graph, const ViewHandles& view, const FurScene& scene,
                                         const glm::vec3& rim);

    /// With `hides`, coats write their depth.
    Result<> draw_all(FurCanvas& canvas, const FurScene& scene, bool hides);
    /// Fur has no hard edges, so its many layers are blended at one sample, and only their sum at four.
    Result<> add_layer(Context& context, Graph& graph, const ViewHandles& view, const FurScene& scene,
                       std::uint32_t light_use, ImageHandle light);

    CoatPass coats_;
    RibbonPass ribbons_;
    ComputeVariants sort_;
    ComputeVariants soften_;
    GraphicsVariants farthest_;
    GraphicsVariants composite_;
};

}  // namespace keratin
