#include "base/errors.h"
#include "tool/output.h"
#include "tool/playthrough.h"

namespace keratin::tool {
namespace {

Result<> write_picture(const Options& options, Offscreen& offscreen, const std::filesystem::path& file) {
    if (has_extension(file, ".exr")) {
        const Result<LinearImage> image = about_input(options, offscreen.draw_linear(options.width, options.height));
        KERATIN_TRY(image);
        return save_exr(file, *image);
    }
    const Result<Texture> image = about_input(options, offscreen.draw_png(options.width, options.height));
    KERATIN_TRY(image);
    return save_png(file, *image);
}

}  // namespace

Result<> render(const Options& options) {
    KERATIN_TRY(check_writable(frame_file(options.output, 1)));
    Result<Scene> scene = load_input(options);
    KERATIN_TRY(scene);

    return with_offscreen(options, *std::move(scene), [&](Device&, Offscreen& offscreen) {
        offscreen.expect_size(options.width, options.height);
        const auto is_drawn = [&](std::uint32_t frame) {
            return frame == options.frames || is_sequence(options.output);
        };
        std::uint32_t begun = 0;
        const auto step = [&](float seconds) {
            return is_drawn(++begun) ? offscreen.step(seconds) : offscreen.skip(seconds);
        };
        return play(options, "Rendering", step, [&](std::uint32_t frame) -> Result<> {
            if (!is_drawn(frame)) return {};
            return write_picture(options, offscreen, frame_file(options.output, frame));
        });
    });
}

}  // namespace keratin::tool
