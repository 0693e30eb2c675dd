// A user's own program around a scene.
#include <keratin/app.h>

#include <charconv>
#include <cstdio>

#include "app/loading.h"
#include "app/offscreen.h"
#include "app/viewer/viewer.h"
#include "io/unicode.h"

namespace keratin {
namespace {

struct AppArguments {
    std::filesystem::path output;
    glm::uvec2 size{1280, 720};
    std::uint32_t frames = 1;
};

void print_message(std::string_view message) {
    std::fprintf(stderr, "%s\n", printable(message).c_str());
}

/// 0 for what is not a whole number.
std::uint32_t parse_count(std::string_view word) {
    std::uint32_t count = 0;
    return std::from_chars(word.data(), word.data() + word.size(), count).ptr == word.data() + word.size() ? count : 0;
}

std::optional<AppArguments> parse_arguments(std::span<char*> words) {
    AppArguments arguments;
    for (std::size_t i = 1; i < words.size(); i += 2) {
        if (i + 1 == words.size()) return std::nullopt;
        const std::string_view flag = words[i];
        const std::string_view value = words[i + 1];
        if (flag == "-o" && value.ends_with(".png")) {
            arguments.output = value;
        } else if (flag == "--frames") {
            arguments.frames = parse_count(value);
        } else if (const std::size_t x = value.find('x'); flag == "--size" && x != std::string_view::npos) {
            arguments.size = {parse_count(value.substr(0, x)), parse_count(value.substr(x + 1))};
        } else {
            return std::nullopt;
        }
    }
    if (arguments.frames == 0 || arguments.size.x == 0 || arguments.size.y == 0) return std::nullopt;
    return arguments;
}

Result<> render_last_frame(Scene scene, const AppOptions& options, const AppArguments& arguments) {
    const Result<std::unique_ptr<Device>> device = Device::create({.log = print_message, .cache = cache_folder()});
    KERATIN_TRY(device);
    Result<Offscreen> offscreen = Offscreen::create(**device, std::move(scene), options);
    KERATIN_TRY(offscreen);
    offscreen->expect_size(arguments.size.x, arguments.size.y);
    for (std::uint32_t frame = 1; frame <= arguments.frames; ++frame) {
        const float seconds = frame == 1 ? 0.0f : 1.0f / 60;
        KERATIN_TRY(frame == arguments.frames ? offscreen->step(seconds) : offscreen->skip(seconds));
    }
    const Result<Texture> picture = offscreen->draw_png(arguments.size.x, arguments.size.y);
    KERATIN_TRY(picture);
    return save_png(arguments.output, *picture);
}

}  // namespace

int run_app(int argc, char** argv, Result<Scene> scene, const AppOptions& options) {
    const std::filesystem::path program = std::filesystem::path(argc > 0 ? argv[0] : "keratin").filename();
    const std::optional<AppArguments> arguments = parse_arguments({argv, static_cast<std::size_t>(argc)});
    if (!arguments) {
        print_message(text("usage: ", program.string(), " [-o OUT.png] [--frames N] [--size WxH]"));
        return 2;
    }
    const auto run = [&]() -> Result<> {
        KERATIN_TRY(scene);
        if (!arguments->output.empty()) return render_last_frame(*std::move(scene), options, *arguments);
        return run_viewer(*std::move(scene),
                          {program, arguments->size.x, arguments->size.y, print_message, {}, options});
    };
    const Result<> result = run();
    if (!result) print_message(text(program.string(), ": ", result.error().message));
    return result ? 0 : 1;
}

Result<Scene> load_sample(const std::filesystem::path& name) {
    return load_scene(sample_file(name), load_options(print_message));
}

}  // namespace keratin
