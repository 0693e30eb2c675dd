// What a groom needs on the GPU to be drawn other than as strands.
#pragma once

#include <keratin/gpu.h>

#include "groom/scalp_look.h"
#include "pelt/grain.h"
#include "pelt/pelt.h"
#include "sim/rig.h"

namespace keratin {

Result<Image> create_grain_image(Context& context, const Grain& grain);

struct VolumeImages {
    static Result<VolumeImages> create(Context& context, const FurVolume& volume);

    FurVolume grown_from;
    Image slices;
    Image fin;
    std::array<float, glsl::most_slices> mean_opacities{};
};

struct RestPelt {
    /// The pelt must have triangles.
    static Result<RestPelt> create(Context& context, Pelt pelt, const GroomRig& rig, const VolumeImages& volume);

    VolumeImages volume;
    Buffer nodes;
    Buffer surroundings;
    Buffer uvs;
    Buffer gauges;
    Buffer guides;
    Buffer vertices;
    Buffer indices;
    Buffer node_indices;
    Buffer edges;
    std::uint32_t node_count = 0;
    std::uint32_t triangle_count = 0;
    std::uint32_t edge_count = 0;
    float thinning = 0.0f;
    float length = 0.0f;
};

struct RestRibbons {
    /// `roots` has one for each strand, or none.
    static Result<RestRibbons> create(Context& context, const Groom& groom, const GroomRig& rig,
                                      std::span<const PackedRoot> roots);

    Buffer infos;                   ///< By rank.
    std::uint32_t most_points = 0;  ///< Of any one.
};

}  // namespace keratin
