#include "hair/hair_raster.h"

#include <cstring>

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

namespace keratin {
namespace {

/// Sorting keeps two copies of each entry.
constexpr std::uint64_t entries_per_mib = (1 << 20) / (2 * sizeof(glm::uvec2));

/// The whole budget, unless the groom is too small ever to use it.
std::uint32_t capacity_for(std::uint32_t points, const ImageDescription& target, std::uint32_t memory_mib) {
    const std::uint64_t ample = std::uint64_t{64} * points + std::uint64_t{target.width} * target.height;
    return static_cast<std::uint32_t>(std::min(ample, memory_mib * entries_per_mib));
}

}  // namespace

HairRasterPass::HairRasterPass()
    : tracked_blend_{ComputeVariants(spirv::hair_tracked_blend_comp),
                     ComputeVariants(spirv::hair_tracked_blend_multisampled_comp)},
      write_motion_({spirv::hair_composite_vert, spirv::hair_write_tracks_frag, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP}),
      write_coverage_({spirv::hair_composite_vert, spirv::hair_write_tracks_frag, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                       Blend::over}) {}

Result<HairRasterPass> HairRasterPass::create(Context& context) {
    HairRasterPass pass;
    KERATIN_TRY(assign(pass.tile_depth_[0], context.create_pipeline(spirv::hair_tile_depth_comp)));
    KERATIN_TRY(assign(pass.tile_depth_[1], context.create_pipeline(spirv::hair_tile_depth_multisampled_comp)));
    KERATIN_TRY(assign(pass.blend_[0], context.create_pipeline(spirv::hair_blend_comp)));
    KERATIN_TRY(assign(pass.blend_[1], context.create_pipeline(spirv::hair_blend_multisampled_comp)));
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

Result<> HairRasterPass::add(Graph& graph, const ViewHandles& view, const PosedStrands& strands, BufferHandle colors,
                             const RasterOptions& options) {
    const ImageDescription target = graph.describe(view.color);
    const glm::uvec2 grid(divide_up(target.width, glsl::tile_size), divide_up(target.height, glsl::tile_size));
    const std::uint32_t capacity = capacity_for(strands.point_count, target, options.memory_mib);
    const Lists lists{.constants = {grid, strands.point_count, capacity, 0},
                      .state = graph.create_buffer("hair raster state", sizeof(glsl::RasterState)),
                      .tiles = graph.create_buffer("hair tiles", sizeof(glsl::Tile) * grid.x * grid.y),
                      .busy = graph.create_buffer("busy tiles", sizeof(glsl::BusyTile) * grid.x * grid.y),
                      .entries = graph.create_buffer("tile entries", sizeof(glm::uvec2) * capacity)};
    add_binning(graph, view, strands, lists);
    graph.add_compute("hair sort", sort_)
        .read(0, lists.state)
        .read(1, lists.busy)
        .write(2, lists.entries)
        .write(3, graph.create_buffer("bucketed entries", graph.size_of(lists.entries)))
        .dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_tiles));
    KERATIN_TRY(add_blending(graph, view, strands, colors, lists, options));
    report_shortage(graph, lists.state);
    return {};
}

void HairRasterPass::add_binning(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                 const Lists& lists) const {
    const ImageDescription target = graph.describe(view.depth);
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
            .push(in_phase(phase));
    };
    const auto allocate = [&](std::uint32_t phase) -> Command {
        return graph.add_compute("hair allocate", allocate_)
            .write(0, lists.state)
            .write(1, lists.tiles)
            .write(2, lists.busy)
            .push(in_phase(phase));
    };

    graph.add_fill("hair clear", lists.state, 0);
    graph.add_fill("hair clear", lists.tiles, 0);
    graph.add_compute("hair tile depth", tile_depth_[target.samples > 1])
        .read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .write(2, lists.tiles)
        .push(lists.constants)
        .dispatch(target.width, lists.constants.grid.y);
    bin("hair count", 0).dispatch(strands.point_count);
    allocate(0).dispatch(lists.constants.grid.x * lists.constants.grid.y);
    graph.add_compute("hair allocate", budget_).write(0, lists.state).push(lists.constants).dispatch(1);
    // These two have no workgroups unless the first round overflowed.
    bin("hair count", 1).dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_recount));
    allocate(1).dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_reallocate));
    bin("hair bin", 2).dispatch(strands.point_count);
}

Result<> HairRasterPass::add_blending(Graph& graph, const ViewHandles& view, const PosedStrands& strands,
                                      BufferHandle colors, const Lists& lists, const RasterOptions& options) {
    const ImageDescription target = graph.describe(view.color);
    const ImageHandle layer_color = graph.create_image("hair layer", {target.width, target.height});
    const ImageHandle layer_depth = graph.create_image("hair depth", {target.width, target.height, VK_FORMAT_R32_UINT});
    const Result<ComputePipeline> pipeline =
        options.tracks ? tracked_blend_[target.samples > 1].get(context_, {}) : blend_[target.samples > 1];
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
        .dispatch_indirect(lists.state, offsetof(glsl::RasterState, dispatch_tiles));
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

Result<> HairRasterPass::add_tracks(Graph& graph, const ViewHandles& view, const Lists& lists, ImageHandle tracks) {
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
    const bool written = Access::state(report.state)->sync.write.stages != VK_PIPELINE_STAGE_2_NONE;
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
