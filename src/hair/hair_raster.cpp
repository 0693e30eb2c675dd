#include "hair/hair_raster.h"

#include <cstring>
#include <cmath>

#include "base/errors.h"
#include "base/integers.h"
#include "gpu/resources.h"
#include "spirv/hair/allocate.comp.h"
#include "spirv/hair/bin.comp.h"
#include "spirv/hair/blend.comp.h"
#include "spirv/hair/blend_multisampled.comp.h"
#include "spirv/hair/budget.comp.h"
#include "spirv/hair/composite.frag.h"
#include "spirv/hair/composite.vert.h"
#include "spirv/hair/sort.comp.h"
#include "spirv/hair/tile_depth.comp.h"
#include "spirv/hair/tile_depth_multisampled.comp.h"
#include "spirv/hair/tracked_blend.comp.h"
#include "spirv/hair/tracked_blend_multisampled.comp.h"
#include "spirv/hair/write_depth.frag.h"
#include "spirv/hair/write_tracks.frag.h"
#include "spirv/hair/boxes.comp.h"
#include "spirv/hair/cull.comp.h"

namespace keratin {
namespace {

/// Sorting keeps two copies of each entry.
constexpr std::uint64_t entries_per_mib = (1 << 20) / (2 * sizeof(glm::uvec2));

/// A line enters a tile for each side that it crosses, and one with a width enters those beside it too. The estimate
/// leaves out all foreshortening and hiding, and is rounded up so that a camera's move seldom changes it.
std::uint32_t capacity_for(std::uint32_t points, const RasterLoad& load) {
    constexpr auto side = static_cast<float>(glsl::tile_size);
    const float estimate = 1.5f * static_cast<float>(points) + (1.3f * load.pixels + load.area / side) / side;
    const auto most = static_cast<float>(load.memory_mib * entries_per_mib);
    return static_cast<std::uint32_t>(std::min(most, std::exp2(std::ceil(2 * std::log2(std::max(estimate, 1e5f))) / 2)));
}

}  // namespace

HairRasterPass::HairRasterPass()
    : tile_depth_{ComputeVariants(spirv::hair_tile_depth_comp), ComputeVariants(spirv::hair_tile_depth_multisampled_comp)},
      blend_{ComputeVariants(spirv::hair_blend_comp), ComputeVariants(spirv::hair_blend_multisampled_comp)},
      tracked_blend_{ComputeVariants(spirv::hair_tracked_blend_comp),
                     ComputeVariants(spirv::hair_tracked_blend_multisampled_comp)},
      write_motion_({spirv::hair_composite_vert, spirv::hair_write_tracks_frag, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP}),
      write_coverage_({spirv::hair_composite_vert, spirv::hair_write_tracks_frag, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                       Blend::over}) {}

Result<HairRasterPass> HairRasterPass::create(Context& context) {
    HairRasterPass pass;
    KERATIN_TRY(assign(pass.boxes_, context.create_pipeline(spirv::hair_boxes_comp)));
    KERATIN_TRY(assign(pass.cull_, context.create_pipeline(spirv::hair_cull_comp)));
    KERATIN_TRY(assign(pass.bin_, context.create_pipeline(spirv::hair_bin_comp)));
    KERATIN_TRY(assign(pass.allocate_, context.create_pipeline(spirv::hair_allocate_comp)));
    KERATIN_TRY(assign(pass.budget_, context.create_pipeline(spirv::hair_budget_comp)));
    KERATIN_TRY(assign(pass.sort_, context.create_pipeline(spirv::hair_sort_comp)));
    GraphicsShaders tiles{spirv::hair_composite_vert, spirv::hair_composite_frag, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                          Blend::over};
    KERATIN_TRY(assign(pass.composite_, context.create_pipeline(tiles)));
    tiles.fragment = spirv::hair_write_depth_frag;
    KERATIN_TRY(assign(pass.write_depth_, context.create_pipeline(tiles)));

    pass.context_ = context;
    pass.reports_.resize(Access::state(context)->host.frames_in_flight);
    for (Report& report : pass.reports_) {
        KERATIN_TRY(assign(report.state, context.create_buffer(sizeof(glsl::RasterState), Memory::readback)));
    }
    return pass;
}

void HairRasterPass::add_boxes(Graph& graph, const PosedStrands& strands) const {
    graph.add_compute("hair boxes", boxes_)
        .read(0, strands.points)
        .write(1, strands.boxes)
        .push(strands.point_count)
        .dispatch(strands.point_count / glsl::cluster_points * glsl::point_stride);
}

Result<TileLists> HairRasterPass::add_lists(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                            const RasterLoad& load) {
    const glm::uvec2 grid = (view.values.size + glsl::tile_size - 1u) / glsl::tile_size;
    const std::uint32_t capacity = capacity_for(strands.point_count, load);
    const std::uint32_t clusters = strands.point_count / glsl::cluster_points;
    const TileLists lists{.constants = {grid, strands.point_count, capacity, 0},
                          .state = graph.create_buffer("hair raster state", sizeof(glsl::RasterState)),
                          .tiles = graph.create_buffer("hair tiles", sizeof(glsl::Tile) * grid.x * grid.y),
                          .busy = graph.create_buffer("busy tiles", sizeof(glsl::BusyTile) * grid.x * grid.y),
                          .entries = graph.create_buffer("tile entries", sizeof(glm::uvec2) * capacity),
                          .clusters = graph.create_buffer("seen clusters", sizeof(std::uint32_t) * clusters),
                          .seen = graph.create_buffer("seen segments", sizeof(glm::uvec2) * clusters)};
    KERATIN_TRY(add_culling(graph, view, strands, lists));
    add_binning(graph, view, strands, lists);
    graph.add_compute("hair sort", sort_)
        .read(0, lists.state)
        .read(1, lists.busy)
        .write(2, lists.entries)
        .write(3, graph.create_buffer("bucketed entries", graph.size_of(lists.entries)))
        .dispatch_indirect(lists.state, offsetof(glsl::RasterState, tiles));
    report_shortage(graph, lists.state);
    return lists;
}

Result<> HairRasterPass::add_culling(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                     const TileLists& lists) {
    const Result<ComputePipeline> tile_depth = tile_depth_[graph.describe(view.depth).samples > 1].get(context_, {});
    KERATIN_TRY(tile_depth);
    for (const BufferHandle buffer : {lists.state, lists.tiles, lists.seen}) graph.add_fill("hair clear", buffer, 0);
    graph.add_compute("hair tile depth", *tile_depth)
        .read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .write(2, lists.tiles)
        .push(lists.constants)
        .dispatch(view.values.size.x, lists.constants.grid.y);
    graph.add_compute("hair cull", cull_)
        .read(0, view.data)
        .read(1, strands.boxes)
        .read(2, lists.tiles)
        .write(3, lists.state)
        .write(4, lists.clusters)
        .push(lists.constants)
        .dispatch(strands.point_count / glsl::cluster_points);
    return {};
}

void HairRasterPass::add_binning(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                 const TileLists& lists) const {
    const auto in_phase = [&](std::uint32_t phase) {
        glsl::TileConstants constants = lists.constants;
        constants.phase = phase;
        return constants;
    };
    const auto bin = [&](const char* name, std::uint32_t phase) -> Command {
        return graph.add_compute(name, bin_)
            .read(0, view.data)
            .read(2, strands.points)
            .read(3, lists.state)
            .write(4, lists.tiles)
            .write(5, lists.entries)
            .read(6, lists.clusters)
            .write(7, lists.seen)
            .push(in_phase(phase));
    };
    const auto allocate = [&](std::uint32_t phase) -> Command {
        return graph.add_compute("hair allocate", allocate_)
            .write(0, lists.state)
            .write(1, lists.tiles)
            .write(2, lists.busy)
            .push(in_phase(phase));
    };

    bin("hair count", 0).dispatch_indirect(lists.state, offsetof(glsl::RasterState, clusters));
    allocate(0).dispatch(lists.constants.grid.x * lists.constants.grid.y);
    graph.add_compute("hair allocate", budget_).write(0, lists.state).push(lists.constants).dispatch(1);
    // These two have no workgroups unless the first round overflowed.
    bin("hair count", 1).dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_recount));
    allocate(1).dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_reallocate));
    bin("hair bin", 2).dispatch_indirect(lists.state, offsetof(glsl::RasterState, clusters));
}

Result<> HairRasterPass::add_blending(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                      BufferHandle colors, const TileLists& lists, const BlendOptions& options) {
    const ImageDescription target = graph.describe(view.color);
    const ImageHandle layer_color = graph.create_image("hair layer", {target.width, target.height});
    const ImageHandle layer_depth = graph.create_image("hair depth", {target.width, target.height, VK_FORMAT_R32_UINT});
    const Result<ComputePipeline> pipeline =
        (options.tracks ? tracked_blend_ : blend_)[target.samples > 1].get(context_, {});
    KERATIN_TRY(pipeline);
    const ImageHandle tracks =
        options.tracks ? graph.create_image("hair tracks", {target.width, target.height}) : ImageHandle{};
    Command blend = graph.add_compute("hair blend", *pipeline);
    if (tracks) blend.read(9, view.motion ? strands.last_points : strands.points).store(10, tracks);
    blend.read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .read(2, strands.points)
        .read(3, lists.state)
        .read(4, lists.busy)
        .read(5, lists.entries)
        .read(6, colors)
        .store(7, layer_color)
        .store(8, layer_depth)
        .dispatch_indirect(lists.state, offsetof(glsl::RasterState, tiles));
    if (tracks) KERATIN_TRY(add_tracks(graph, view, lists, tracks));
    if (!options.draws) return {};

    const auto over_tiles = [&](RasterPass pass, const GraphicsPipeline& pipeline) -> Command {
        return pass.add_draw(pipeline).read(0, view.data).read(1, lists.busy).sample(2, layer_depth, Sampler::nearest);
    };
    over_tiles(graph.add_raster("hair composite", {view.color}), composite_)
        .sample(3, layer_color, Sampler::nearest)
        .draw_indirect(lists.state, offsetof(glsl::RasterState, draw_tiles));
    if (!options.write_depth) return {};
    over_tiles(graph.add_raster("hair depth", {}, {view.depth}), write_depth_)
        .depth(view.nearer, true)
        .draw_indirect(lists.state, offsetof(glsl::RasterState, draw_tiles));
    return {};
}

Result<> HairRasterPass::add_tracks(Graph& graph, const ViewHandles& view, const TileLists& lists, ImageHandle tracks) {
    for (const bool is_motion : {true, false}) {
        const ImageHandle target = is_motion ? view.motion : view.coverage;
        if (!target) continue;
        const Result<GraphicsPipeline> pipeline =
            (is_motion ? write_motion_ : write_coverage_).get(context_, {is_motion});
        KERATIN_TRY(pipeline);
        graph.add_raster(is_motion ? "hair motion" : "hair coverage", {target})
            .add_draw(*pipeline)
            .read(0, view.data)
            .read(1, lists.busy)
            .sample(2, tracks, Sampler::nearest)
            .draw_indirect(lists.state, offsetof(glsl::RasterState, draw_tiles));
    }
    return {};
}

/// The library never waits, so it hears of a shortage when that frame's turn comes round again.
void HairRasterPass::report_shortage(Graph& graph, BufferHandle state) {
    const detail::ContextState& context = *Access::state(context_);
    if (warned_ || !context.host.log) return;
    Report& report = reports_[context.frame % reports_.size()];
    const bool written = is_written(report.state);
    glsl::RasterState finished{};
    if (std::exchange(report.frame, context.frame) != context.frame && written) {
        std::memcpy(&finished, report.state.bytes().data(), sizeof(finished));
    }
    if (finished.dropped > 0) {
        warned_ = true;
        context.host.log(text("a view needed ", divide_up<std::uint64_t>(finished.entries_wanted, entries_per_mib),
                              " MiB for its hair, so it was drawn with fewer, wider strands; see hair_memory_mib"));
    }
    graph.add_copy("hair report", state, graph.import_buffer("hair report", report.state));
}

}  // namespace keratin
