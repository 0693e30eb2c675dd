#include "scan.h"

#include <cstdio>

#include "app/offscreen.h"
#include "tests/support/faces.h"

namespace keratin::bench {
namespace {

Result<Work> scan_frame(Device& device, const std::filesystem::path& shared_folder, float distance) {
    Result<Scene> scene = test::load_face("scan-side", shared_folder);
    KERATIN_TRY(scene);
    scene->camera.position = glm::mix(scene->camera.target, scene->camera.position, distance);
    std::shared_ptr<Offscreen> offscreen;
    KERATIN_TRY(assign(offscreen, shared(Offscreen::create(device, *std::move(scene)))));
    return Work{[offscreen] { return offscreen->run_frame(frame_seconds, 1280, 720); }};
}

}  // namespace

void add_scan(Harness& harness, Device& device, const std::filesystem::path& shared_folder) {
    harness.add("draw_scan", [&device, shared_folder] { return scan_frame(device, shared_folder, 1); });
    harness.add("draw_scan_far", [&device, shared_folder] { return scan_frame(device, shared_folder, 4); });
}

void print_scan(const Harness& harness) {
    const std::optional<Time> baseline = harness.median("draw_ribbon_baseline");
    const std::optional<Time> near = harness.median("draw_scan");
    const std::optional<Time> far = harness.median("draw_scan_far");
    if (!baseline || !near || !far) return;
    std::printf("  %-34s %8.1f ms\n  %-34s %8.1f ms\n", "scan", near->cpu, "scan at a quarter of the height", far->cpu);
    print_ratio("scan / ribbon baseline", near->cpu / baseline->cpu, Bound::at_most, 4.0);
    print_ratio("a quarter of the height / scan", far->cpu / near->cpu, Bound::at_most, 0.5);
}

}  // namespace keratin::bench
