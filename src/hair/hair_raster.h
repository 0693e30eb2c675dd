// The compute tile rasteriser: culls clusters, bins their strands into tiles, sorts each tile, and blends front to back.
#pragma once

#include <vector>

#include "frame/frame_data.h"
#include "frame/variants.h"
#include "shaders/hair/tiles.h"

namespace keratin {

/// How much hair a view may hold at most, from which its lists get their size.
struct RasterLoad {
    std::uint32_t memory_mib = 64;
    float pixels = 0.0f;  ///< The length of all strands on the screen,
    float area = 0.0f;    ///< and that times their width.
};

/// The strands of one view, in order in each tile.
struct TileLists {
    glsl::TileConstants constants{};
    BufferHandle state;
    BufferHandle tiles;
    BufferHandle busy;
    BufferHandle entries;
    BufferHandle clusters;
    BufferHandle seen;  ///< A bit for each point, which is set if its segment is in any list.
};

struct BlendOptions {
    bool write_depth = true;
    bool draws = true;    ///< Whether it writes colour and depth,
    bool tracks = false;  ///< and whether the view's motion and coverage.
};

class HairRasterPass {
public:
    HairRasterPass();
    static Result<HairRasterPass> create(Context& context);

    /// Fills the strands' boxes, once for all views.
    void add_boxes(Graph& graph, const PosedStrands& strands) const;
    /// Lists what the view's depth does not hide.
    Result<TileLists> add_lists(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                const RasterLoad& load);
    /// Blends that over the view's colour. `colors` has the radiance of each point that is seen.
    Result<> add_blending(Graph& graph, const ViewHandles& view, const PosedStrands& strands, BufferHandle colors,
                          const TileLists& lists, const BlendOptions& options);

private:
    /// A copy of the state that a frame in flight leaves behind.
    struct Report {
        Buffer state;
        std::optional<std::uint64_t> frame;
    };

    Result<> add_culling(Graph& graph, const ViewHandles& view, const PosedStrands& strands, const TileLists& lists);
    void add_binning(Graph& graph, const ViewHandles& view, const PosedStrands& strands, const TileLists& lists) const;
    Result<> add_tracks(Graph& graph, const ViewHandles& view, const TileLists& lists, ImageHandle tracks);
    void report_shortage(Graph& graph, BufferHandle state);

    std::array<ComputeVariants, 2> tile_depth_;  ///< Each pair is for one sample and for four.
    std::array<ComputeVariants, 2> blend_;
    std::array<ComputeVariants, 2> tracked_blend_;
    GraphicsVariants write_motion_;
    GraphicsVariants write_coverage_;
    ComputePipeline boxes_;
    ComputePipeline cull_;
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
