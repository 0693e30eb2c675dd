// The compute tile rasteriser: bins strands into tiles, sorts each tile, and blends front to back.
#pragma once

#include <vector>

#include "frame/frame_data.h"
#include "frame/variants.h"
#include "shaders/hair/tiles.h"

namespace keratin {

struct RasterOptions {
    std::uint32_t memory_mib = 64;
    bool write_depth = true;
    bool draws = true;    ///< Whether it writes colour and depth,
    bool tracks = false;  ///< and whether the view's motion and coverage.
};

class HairRasterPass {
public:
    HairRasterPass();
    static Result<HairRasterPass> create(Context& context);

    /// Blends the strands over the view's colour. `colors` has the radiance of each point.
    Result<> add(Graph& graph, const ViewHandles& view, const PosedStrands& strands, BufferHandle colors,
                 const RasterOptions& options);

private:
    struct Lists {
        glsl::TileConstants constants;
        BufferHandle state;
        BufferHandle tiles;
        BufferHandle busy;
        BufferHandle entries;
    };
    /// A copy of the state that a frame in flight leaves behind.
    struct Report {
        Buffer state;
        std::optional<std::uint64_t> frame;
    };

    void add_binning(Graph& graph, const ViewHandles& view, const PosedStrands& strands, const Lists& lists) const;
    Result<> add_blending(Graph& graph, const ViewHandles& view, const PosedStrands& strands, BufferHandle colors,
                          const Lists& lists, const RasterOptions& options);
    Result<> add_tracks(Graph& graph, const ViewHandles& view, const Lists& lists, ImageHandle tracks);
    void report_shortage(Graph& graph, BufferHandle state);

    std::array<ComputePipeline, 2> tile_depth_;  ///< Each pair is for one sample and for four.
    std::array<ComputePipeline, 2> blend_;
    std::array<ComputeVariants, 2> tracked_blend_;
    GraphicsVariants write_motion_;
    GraphicsVariants write_coverage_;
    ComputePipeline bin_;
    ComputePipeline allocate_;
    ComputePipeline budget_;
    ComputePipeline sort_;
    GraphicsPipeline composite_;
    GraphicsPipeline write_depth_;

    Context context_;
    std::vector<Report> reports_;
    bool warned_ = false;
};

}  // namespace keratin
