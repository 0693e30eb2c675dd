// What the draws of coats and of ribbons share.
#pragma once

#include "frame/frame_data.h"
#include "shaders/fur/fur.h"

namespace keratin {

/// One raster pass of fur.
struct FurCanvas {
    Context& context;
    Graph& graph;
    RasterPass pass;
    const ViewHandles& view;
    std::uint32_t light_use = glsl::lit_directly;
    ImageHandle light_buffer;  ///< Any image, unless it is read.

    Command begin_depth(const GraphicsPipeline& pipeline) {
        return pass.add_draw(pipeline).read(0, view.data).depth(view.nearer, true);
    }
    /// Starts a draw with what shaders/fur/grain.glsl needs.
    Command begin(const GraphicsPipeline& pipeline, const Image& grain, Sampler sampler, ImageHandle color_map,
                  bool writes_depth = false) {
        const ImageHandle hairs = graph.import_image("fur grain", grain);
        return pass.add_draw(pipeline)
            .read(0, view.data)
            .sample(10, hairs, sampler)
            .sample(11, color_map, Sampler::repeat)
            .sample(12, light_buffer)
            .depth(view.nearer, writes_depth);
    }
};

}  // namespace keratin
