#include <cstdio>

#include "app/profile.h"
#include "base/errors.h"
#include "io/unicode.h"
#include "keys/json_text.h"
#include "tool/console.h"
#include "tool/playthrough.h"

namespace keratin::tool {
namespace {

double mebibytes(std::uint64_t bytes) {
    return static_cast<double>(bytes) / (1024.0 * 1024.0);
}

void print_row(const std::string& name, const Cost& cost) {
    std::printf("%-28s %10.3f %10.3f %10.3f\n", printable(name).c_str(), cost.wall, cost.cpu, cost.device);
}

void print_table(const Options& options, const char* device, const FrameProfile& profile) {
    std::printf("%s at %ux%u on %s\n", printable(options.file.string()).c_str(), options.width, options.height, device);
    std::printf("Median of %u frames, in milliseconds\n\n", options.frames);
    std::printf("%-28s %10s %10s %10s\n", "Pass", "Wall", "CPU", "Device");
    for (const PassCost& pass : profile.passes) print_row(pass.name, pass.cost);
    std::printf("\n");
    print_row("Whole frame", profile.frame);
    std::printf("\nMemory: %.1f MiB on the device, %.1f MiB in the process at its peak\n",
                mebibytes(profile.device_bytes), mebibytes(profile.peak_process_bytes));
}

std::string json_fields(const Cost& cost) {
    return text(R"("wall_ms": )", cost.wall, R"(, "cpu_ms": )", cost.cpu, R"(, "device_ms": )", cost.device);
}

void print_json(const Options& options, const char* device, const FrameProfile& profile) {
    std::string passes;
    for (const PassCost& pass : profile.passes) {
        passes += text(passes.empty() ? "\n" : ",\n", R"(    {"name": )", json_string(pass.name), ", ",
                       json_fields(pass.cost), "}");
    }
    const auto field = [](const char* name, const auto&... value) { return text("  \"", name, "\": ", value...); };
    const std::string memory = text(R"({"device_bytes": )", profile.device_bytes, R"(, "peak_process_bytes": )",
                                    profile.peak_process_bytes, "}");
    std::puts(text("{\n", field("device", json_string(device), ",\n"), field("width", options.width, ",\n"),
                   field("height", options.height, ",\n"), field("frames", options.frames, ",\n"),
                   field("frame", "{", json_fields(profile.frame), "},\n"), field("passes", "[", passes, "\n  ],\n"),
                   field("memory", memory, "\n"), "}")
                  .c_str());
}

Result<FrameProfile> measure(const Options& options, Device& device, Offscreen& offscreen) {
    Progress progress("Measuring");
    return profile(device, offscreen,
                   {options.width, options.height, options.frames, [&](double share) { progress.show(share); }});
}

}  // namespace

Result<> bench(const Options& options) {
    Result<Scene> scene = load_input(options);
    KERATIN_TRY(scene);
    return with_offscreen(options, *std::move(scene), [&](Device& device, Offscreen& offscreen) -> Result<> {
        const Result<FrameProfile> profile = about_input(options, measure(options, device, offscreen));
        KERATIN_TRY(profile);
        (options.json ? print_json : print_table)(options, device.properties().deviceName, *profile);
        return {};
    });
}

}  // namespace keratin::tool
