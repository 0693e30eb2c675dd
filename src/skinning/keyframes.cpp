// Mesh keyframes, played as blend shapes.
#include <keratin/skinning.h>

#include <algorithm>

#include "base/ranges.h"

namespace keratin {
namespace {

Result<> check_keyframe(const MeshKeyframe& keyframe, const Mesh& mesh, std::span<const float> earlier_times) {
    KERATIN_TRY(check_range("time", keyframe.time, 0));
    if (!earlier_times.empty() && keyframe.time <= earlier_times.back()) return fail("time does not rise");
    if (keyframe.vertices.size() != mesh.vertices.size()) {
        return fail("has ", keyframe.vertices.size(), " vertices but the mesh has ", mesh.vertices.size());
    }
    for (const Vertex& vertex : keyframe.vertices) {
        KERATIN_TRY(check_range("position", vertex.position));
        KERATIN_TRY(check_range("normal", vertex.normal));
    }
    return {};
}

std::vector<ShapeOffset> offsets_between(std::span<const Vertex> from, std::span<const Vertex> to) {
    std::vector<ShapeOffset> offsets;
    for (std::uint32_t i = 0; i < from.size(); ++i) {
        if (from[i].position == to[i].position && from[i].normal == to[i].normal) continue;
        offsets.push_back({i, to[i].position - from[i].position, to[i].normal - from[i].normal});
    }
    return offsets;
}

/// The weight of one keyframe's shape: 1 at its own time and 0 at the others. Together they always sum to 1.
Track keyframe_weight_track(std::span<const float> times, std::size_t key, Interpolation interpolation) {
    const auto weight_at = [&](std::size_t other) { return other == key ? 1.0f : 0.0f; };
    const auto before = [](std::size_t other, std::size_t steps) { return other - std::min(other, steps); };
    const auto after = [&](std::size_t other, std::size_t steps) { return std::min(other + steps, times.size() - 1); };

    // Cubic slopes are Catmull-Rom's, from the two neighbours, so a keyframe reaches one key further.
    const bool cubic = interpolation == Interpolation::cubic;
    const std::size_t reach = cubic ? 2 : 1;
    Track track{.target = TrackTarget::shape_weight, .interpolation = interpolation};
    for (std::size_t i = before(key, reach); i <= after(key, reach); ++i) {
        const float seconds = times[after(i, 1)] - times[before(i, 1)];
        const float slope = seconds > 0 ? (weight_at(after(i, 1)) - weight_at(before(i, 1))) / seconds : 0.0f;
        track.times.push_back(times[i]);
        if (cubic) track.values.emplace_back(slope, 0, 0, 0);
        track.values.emplace_back(weight_at(i), 0, 0, 0);
        if (cubic) track.values.emplace_back(slope, 0, 0, 0);
    }
    return track;
}

}  // namespace

Result<> add_keyframe_clip(Model& model, std::string name, std::span<const MeshKeyframe> keyframes,
                           Interpolation interpolation) {
    if (keyframes.empty()) return fail("the clip has no keyframes");
    if (model.mesh.refinement) return fail("add keyframes to a model before subdividing it");
    std::vector<float> times;
    for (const MeshKeyframe& keyframe : keyframes) {
        const Result<> checked = check_keyframe(keyframe, model.mesh, times);
        if (!checked) return fail("keyframe ", times.size(), ": ", checked.error().message);
        times.push_back(keyframe.time);
    }

    Clip clip{.name = std::move(name), .duration = times.back()};
    for (std::size_t key = 0; key < keyframes.size(); ++key) {
        clip.tracks.push_back(keyframe_weight_track(times, key, interpolation));
        clip.tracks.back().index = static_cast<std::uint32_t>(model.mesh.shapes.size());
        model.mesh.shapes.push_back(
            {text(clip.name, ' ', key), offsets_between(model.mesh.vertices, keyframes[key].vertices)});
    }
    model.clips.push_back(std::move(clip));
    return {};
}

}  // namespace keratin
