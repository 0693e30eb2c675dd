#include "renderer/checker.h"

#include <cstring>

#include "gpu/resources.h"
#include "renderer/renderer_state.h"
#include "spirv/frame/probe_depth.comp.h"
#include "spirv/frame/probe_depth_multisampled.comp.h"

namespace keratin {
namespace {

constexpr float longest_likely_step = 2.0f;
constexpr float largest_likely_radius = 10.0f;
constexpr std::uint32_t most_likely_updates = 16;
/// Of the 64 places that are probed.
constexpr std::uint32_t most_on_near_plane = 4;

}  // namespace

Checker::Checker()
    : probe_{ComputeVariants(spirv::frame_probe_depth_comp),
             ComputeVariants(spirv::frame_probe_depth_multisampled_comp)} {}

void Checker::report(const Context& context, Mistake mistake, std::string_view message) {
    const Log& log = Access::state(context)->host.log;
    if (log && !reported_[mistake]) log(message);
    reported_[mistake] = true;
}

void Checker::check_frame(const Context& context, const Frame& frame) {
    const detail::ContextState& state = *Access::state(context);
    if (!state.host.check_usage) return;
    if (frame.seconds > longest_likely_step)
        report(context, milliseconds, text("Frame::seconds is ", frame.seconds, "; is it in milliseconds?"));
    for (const CharacterFrame& character : frame.characters) {
        const double radius =
            Access::state(character.character)->asset->radius * glm::length(character.motion.world_from_character[0]);
        if (radius > largest_likely_radius)
            report(context, centimetres, text("a character is about ", 2 * radius, " m across; is it in centimetres?"));
    }
    updates_in_frame_ = std::exchange(frame_, state.frame) == state.frame ? updates_in_frame_ + 1 : 1;
    if (updates_in_frame_ > most_likely_updates)
        report(context, no_new_frame, "Context::begin_frame() is not being called, so no memory comes back");
}

Result<> Checker::check_view(Context& context, Graph& graph, const ViewHandles& view) {
    const detail::ContextState& state = *Access::state(context);
    if (!state.host.check_usage || reported_[depth]) return {};
    if (probed_in_ && state.frame < *probed_in_ + state.host.frames_in_flight) return {};
    if (!near_count_) KERATIN_TRY(assign(near_count_, context.create_buffer(sizeof(std::uint32_t), Memory::readback)));
    std::uint32_t count = 0;
    if (is_written(near_count_)) std::memcpy(&count, near_count_.bytes().data(), sizeof count);
    if (count > most_on_near_plane) {
        report(context, depth,
               text("the view's projection has its far plane at depth ", view.values.far_depth,
                    ", but Targets::depth seems to have been cleared to ", 1 - view.values.far_depth));
    }

    const Result<ComputePipeline> probe = probe_[graph.describe(view.depth).samples > 1].get(context, {});
    KERATIN_TRY(probe);
    const BufferHandle counted = graph.import_buffer("depths on the near plane", near_count_);
    graph.add_fill("check depth", counted, 0);
    graph.add_compute("check depth", *probe)
        .read(0, view.data)
        .sample(1, view.depth, Sampler::nearest)
        .write(2, counted)
        .dispatch(1);
    probed_in_ = state.frame;
    return {};
}

}  // namespace keratin
