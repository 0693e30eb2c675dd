// Texture-space diffusion (d'Eon and Luebke 2007): lights skin in its UV space, and blurs that by six Gaussians.
#pragma once

#include "frame/skin_handles.h"
#include "skin/skin_atlas.h"

namespace keratin {

/// A material's atlas, with the texels of each size of map that has been needed.
class SkinMaps {
public:
    explicit SkinMaps(SkinAtlas atlas) : atlas_(std::move(atlas)) {}

    const SkinAtlas& atlas() const { return atlas_; }
    /// `size` is a power of two from smallest_skin_map to 2048.
    Result<Buffer> texels(Context& context, std::uint32_t size);

private:
    SkinAtlas atlas_;
    std::array<Buffer, 12> texels_;
};

inline constexpr std::uint32_t smallest_skin_map = 16;

/// One character's skin of one material.
struct Skin {
    const SurfaceMaterial& material;
    SkinMaps* maps = nullptr;  ///< Null if it has no usable UVs, or does not diffuse.
    PosedMesh mesh;
    BufferHandle open_sky;
    ImageHandle color_map;
    ImageHandle normal_map;
    ImageHandle white;
    glm::vec3 hair_forward{0.0f};
};

class SkinPass {
public:
    SkinPass();

    /// Fills all of the handles but their `maps`.
    Result<SkinHandles> add(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                            const Skin& skin, std::uint32_t largest_map);

private:
    Result<ImageHandle> add_light(Context& context, Graph& graph, const LightingHandles& lighting, const Skin& skin,
                                  const SkinHandles& handles, std::uint32_t size);

    ComputeVariants light_;
    ComputeVariants blur_;
};

}  // namespace keratin
