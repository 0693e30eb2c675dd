#include "scaling.h"

#include <cstdio>

#include "app/command_pool.h"
#include "app/offscreen.h"
#include "app/threads.h"
#include "dense.h"
#include "drawing.h"
#include "footprint.h"
#include "support/dolly.h"

namespace keratin::bench {
namespace {

Result<Scene> at_a_tenth(Result<Scene> scene) {
    if (scene) scene->camera.position = glm::mix(scene->camera.target, scene->camera.position, 10.0f);
    return scene;
}

Scene without_hair(Scene scene) {
    SceneCharacter& character = scene.characters[0];
    character.grooms.clear();
    character.hair_materials.clear();
    character.hair_dynamics.clear();
    character.hair_styles.clear();
    character.hair_goals.clear();
    return scene;
}

/// One alone is seen from so near that its head and hair fill the height, as Sintel's do.
Result<Scene> crowd_of(std::size_t characters) {
    Result<Scene> scene = load_scene(KERATIN_SAMPLES "/crowd.json", {.parallel_for = all_threads()});
    KERATIN_TRY(scene);
    std::vector<SceneCopy>& copies = scene->characters[0].copies;
    if (copies.size() + 1 < characters) return fail("the crowd has fewer than ", characters, " characters");
    copies.resize(characters - 1);
    if (characters == 1) {
        scene->camera.position = {0.45f, 0.8f, 1.05f};
        scene->camera.target = {0, 0.66f, 0};
    }
    return scene;
}

/// The application's own posing and the driver's recording count too.
Result<Work> recording(Device& device, Result<Scene> scene) {
    KERATIN_TRY(scene);
    std::shared_ptr<Offscreen> offscreen;
    KERATIN_TRY(assign(offscreen, shared(Offscreen::create(device, *std::move(scene)))));
    KERATIN_TRY(offscreen->run_frame(frame_seconds, 1280, 720));
    return Work{[offscreen, pool = std::make_shared<CommandPool>(device)]() -> Result<> {
        KERATIN_TRY(pool->reset());
        const Result<VkCommandBuffer> commands = pool->begin();
        KERATIN_TRY(commands);
        KERATIN_TRY(offscreen->add_frame(frame_seconds, 1280, 720));
        return offscreen->graph().record(*commands);
    }};
}

void print_over(const Harness& harness, const char* name, const char* unit, double target) {
    const std::optional<Time> time = harness.median(name);
    const std::optional<Time> other = harness.median(unit);
    if (time && other) print_ratio(text(name, " / ", unit).c_str(), time->cpu / other->cpu, Bound::at_most, target);
}

/// The cost of hair is that of the frame, less that of the same frame with none.
void print_hair_cost(const Harness& harness, const char* label, const char* near, const char* far) {
    const auto cpu = [&](const char* name) { return harness.median(name).value_or(Time{NAN}).cpu; };
    const double ratio = (cpu(far) - cpu("draw_bald_tenth")) / (cpu(near) - cpu("draw_bald"));
    if (!std::isnan(ratio)) print_ratio(label, ratio, Bound::at_most, 0.1);
}

Result<> print_dolly(Device& device, const Scene& scene) {
    Result<Offscreen> offscreen = Offscreen::create(device, scene);
    KERATIN_TRY(offscreen);
    test::Dolly dolly(*offscreen, 720);
    test::DollyError worst;
    std::printf("  %-34s %8s %8s %8s %8s\n", "dolly: pixels tall", "strands", "coverage", "colour", "pop");
    for (const float pixels : {720.0f, 480.0f, 320.0f, 220.0f, 150.0f, 100.0f, 65.0f, 45.0f, 30.0f, 20.0f}) {
        const Result<test::DollyError> error = dolly.error_at(pixels);
        KERATIN_TRY(error);
        const std::uint32_t strands = offscreen->hair_counts().strands;
        const Result<float> pop = dolly.largest_pop(pixels, pixels > 200 ? 6 : 36);
        KERATIN_TRY(pop);
        std::printf("    %-32.0f %8u %7.1f%% %7.1f%% %7.1f%%\n", pixels, strands, 100 * error->coverage,
                    100 * error->color, 100 * *pop);
        worst = {std::max(worst.coverage, std::abs(error->coverage)), std::max(worst.color, std::abs(error->color))};
    }
    print_ratio("worst error in coverage, %", 100 * worst.coverage, Bound::at_most, 5);
    print_ratio("worst error in colour, %", 100 * worst.color, Bound::at_most, 10);
    return {};
}

}  // namespace

void add_scaling(Harness& harness, Device& device, const Scene& scene) {
    const auto add = [&](const char* name, const std::function<Result<Scene>()>& make) {
        harness.add(name, [&device, make]() -> Result<Work> {
            const Result<Scene> made = make();
            KERATIN_TRY(made);
            return whole_frame(device, *made);
        });
    };
    add("draw_tenth", [&] { return at_a_tenth(scene); });
    add("draw_bald", [&] { return without_hair(scene); });
    add("draw_bald_tenth", [&] { return at_a_tenth(without_hair(scene)); });
    add("draw_dense", [&] { return with_dense_hair(scene); });
    add("draw_dense_tenth", [&] { return at_a_tenth(with_dense_hair(scene)); });
    add("draw_dense_whole", [&] {
        Result<Scene> dense = with_dense_hair(scene);
        if (dense) dense->render.level_of_detail = false;
        return dense;
    });
    add("draw_crowd", [] { return crowd_of(100); });
    add("draw_crowd_of_one", [] { return crowd_of(1); });
    harness.add("record_1", [&] { return recording(device, crowd_of(1)); });
    harness.add("record_100", [&] { return recording(device, crowd_of(100)); });
}

Result<> print_scaling(const Harness& harness, Device& device, const Scene& scene) {
    if (harness.median("draw_whole_frame")) {
        std::puts("\nThe memory of a whole frame");
        KERATIN_TRY(print_footprint(device, scene, {.transparency_target = 32, .traffic = true}));
    }
    if (harness.median("draw_dense")) {
        std::puts("\n100,000 strands, with level of detail and whole");
        print_over(harness, "draw_dense", "draw_ribbon_baseline", 10);
        print_over(harness, "draw_dense_whole", "draw_ribbon_baseline", 10);
        const Result<Scene> dense = with_dense_hair(scene);
        KERATIN_TRY(dense);
        KERATIN_TRY(print_footprint(device, *dense, {.total_target = 256}));
    }
    if (harness.median("draw_tenth")) {
        std::puts("\nDistance");
        print_hair_cost(harness, "hair at a tenth / close up", "draw_whole_frame", "draw_tenth");
        print_hair_cost(harness, "the same with 100,000 strands", "draw_dense", "draw_dense_tenth");
        KERATIN_TRY(print_dolly(device, scene));
    }
    if (harness.median("draw_crowd") || harness.median("record_100")) std::puts("\nA crowd");
    print_over(harness, "draw_crowd", "draw_crowd_of_one", 3);
    print_over(harness, "record_100", "record_1", 100);
    return {};
}

}  // namespace keratin::bench
