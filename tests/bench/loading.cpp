#include "loading.h"

#include <malloc.h>
#include <unistd.h>

#include <cstdio>

#include "app/loading.h"

namespace keratin::bench {
namespace {

constexpr std::array groom_sizes{10000u, 100000u, 1000000u};
constexpr std::array groom_kinds{"hair", "tfx", "groom"};

Groom lawn(std::uint32_t strands) {
    Groom groom;
    for (std::uint32_t strand = 0; strand < strands; ++strand) {
        for (int i = 0; i < 16; ++i) groom.points.emplace_back(strand % 1000, i, strand / 1000);
        groom.offsets.push_back(16 * (strand + 1));
    }
    groom.radii.assign(groom.points.size(), 0.1f);
    return groom;
}

std::size_t heap_bytes() {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/// Or else a small groom would find its pages ready from the last time, as a first load and a large one never do.
Result<> give_back_heap() {
    malloc_trim(0);
    return {};
}

Work loading(const std::filesystem::path& file) {
    return {[file]() -> Result<> {
        KERATIN_TRY(load_scene(file, load_options({})));
        return {};
    }};
}

}  // namespace

LoadingBenchmarks::LoadingBenchmarks(Harness& harness, const std::filesystem::path& sintel)
    : folder_(std::filesystem::temp_directory_path() / text("keratin-bench-", getpid())) {
    create_directory(folder_);
    for (const char* kind : groom_kinds) {
        for (const std::uint32_t strands : groom_sizes) {
            const std::string name = text("load_", kind, '_', strands);
            harness.add(name.c_str(), [=, this]() -> Result<Work> {
                const std::filesystem::path file = folder_ / text(strands, '.', kind);
                KERATIN_TRY(save_groom(file, lawn(strands)));
                return Work{[=, this]() -> Result<> {
                                const std::size_t before = heap_bytes();
                                const Result<Groom> groom = load_groom(file);
                                KERATIN_TRY(groom);
                                bytes_[name] = heap_bytes() - before;
                                return {};
                            },
                            give_back_heap};
            });
        }
    }
    for (const std::filesystem::path& file : {sintel, sample_file("portrait.json"), sample_file("pet.json")}) {
        const std::string& name = scenes_.emplace_back(file.stem());
        harness.add(("load_scene_" + name).c_str(), [file] { return Result(loading(file)); });
        harness.add(("load_pack_" + name).c_str(), [file, pack = folder_ / name]() -> Result<Work> {
            const Result<Scene> scene = load_scene(file, load_options({}));
            KERATIN_TRY(scene);
            KERATIN_TRY(save_pack(pack, *scene));
            return loading(pack);
        });
    }
}

LoadingBenchmarks::~LoadingBenchmarks() {
    std::error_code ignored;
    remove_all(folder_, ignored);
}

void LoadingBenchmarks::print(const Harness& harness) const {
    for (const char* kind : groom_kinds) {
        std::optional<Time> last;
        for (const std::uint32_t strands : groom_sizes) {
            const std::string name = text("load_", kind, '_', strands);
            const std::optional<Time> time = harness.median(name);
            if (time && !last) std::printf("\nLoading .%s, of 16 points a strand\n", kind);
            if (time)
                std::printf("  %-34u %8.1f ms %8.1f MiB\n", strands, time->cpu,
                            static_cast<double>(bytes_.at(name)) / (1 << 20));
            if (time && last) print_ratio("over a tenth of the strands", time->cpu / last->cpu, Bound::at_most, 12.0);
            last = time;
        }
    }
    for (const std::string& name : scenes_) {
        const std::optional<Time> scene = harness.median("load_scene_" + name);
        const std::optional<Time> pack = harness.median("load_pack_" + name);
        if (!scene || !pack) continue;
        std::printf("\nLoading %s: %.1f ms, and %.1f ms from its pack\n", name.c_str(), scene->cpu, pack->cpu);
        print_ratio("scene / pack", scene->cpu / pack->cpu, Bound::at_least, 5.0);
    }
}

}  // namespace keratin::bench
