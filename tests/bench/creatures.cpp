#include "creatures.h"

#include <cstdio>

#include "app/offscreen.h"
#include "app/threads.h"
#include "base/bounds.h"

namespace keratin::bench {
namespace {

constexpr std::array<std::array<const char*, 2>, 2> creatures{{{"pet", "draw_pet"}, {"beast", "draw_beast"}}};

/// The share of the picture's height that the first character's skin spans at rest.
float height_share(const Scene& scene) {
    const View view = view_from(scene.camera, 1);
    Bounds bounds;
    for (const Vertex& vertex : rest_vertices(*scene.characters[0].model)) {
        const glm::vec4 clip = view.clip_from_view * glm::mat4(view.view_from_world) * glm::vec4(vertex.position, 1);
        bounds.add(clip / clip.w);
    }
    return 0.5f * bounds.size().y;
}

Result<Work> creature_frame(Device& device, const char* name) {
    Result<Scene> scene = load_scene(text(KERATIN_SAMPLES "/", name, ".json"), {.parallel_for = all_threads()});
    KERATIN_TRY(scene);
    if (const float share = height_share(*scene); share < 2.0f / 3)
        return fail("the ", name, " fills only ", share, " of the picture's height, not two thirds");
    std::shared_ptr<Offscreen> offscreen;
    KERATIN_TRY(assign(offscreen, shared(Offscreen::create(device, *std::move(scene)))));
    return Work{[offscreen] { return offscreen->run_frame(frame_seconds, 1280, 720); }};
}

}  // namespace

void add_creatures(Harness& harness, Device& device) {
    for (const auto& names : creatures) harness.add(names[1], [&] { return creature_frame(device, names[0]); });
}

void print_creatures(const Harness& harness) {
    const std::optional<Time> baseline = harness.median("draw_ribbon_baseline");
    for (const auto& [name, benchmark] : creatures) {
        const std::optional<Time> frame = harness.median(benchmark);
        if (!baseline || !frame) continue;
        std::printf("  %-34s %8.1f ms\n", name, frame->cpu);
        print_ratio(text(name, " / ribbon baseline").c_str(), frame->cpu / baseline->cpu, Bound::at_most, 3.0);
    }
}

}  // namespace keratin::bench
