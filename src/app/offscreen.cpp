#include "app/offscreen.h"

#include <cstring>

#include "base/errors.h"

namespace keratin {

Offscreen::Offscreen(Device& device, const Context& context, Stage stage)
    : device_(&device), context_(context), graph_(context), stage_(std::move(stage)) {}

Result<Offscreen> Offscreen::create(Device& device, Scene scene, AppOptions options) {
    const Result<Context> context = Context::create(device.host(1));
    KERATIN_TRY(context);
    Result<Stage> stage = Stage::create(*context, std::move(scene), std::move(options));
    KERATIN_TRY(stage);
    return Offscreen(device, *context, *std::move(stage));
}

Result<> Offscreen::run(const std::function<Result<>()>& add_passes) {
    if (Result<> added = add_passes(); !added) {
        graph_.clear();
        return added;
    }
    return device_->run([&](VkCommandBuffer commands) { return graph_.record(commands); });
}

Result<> Offscreen::step(float seconds) {
    context_.begin_frame();
    return run([&] { return stage_.update(graph_, seconds); });
}

Result<> Offscreen::skip(float seconds) {
    context_.begin_frame();
    return run([&] { return stage_.update(graph_, seconds, false); });
}

Result<Buffer> Offscreen::capture(std::uint32_t width, std::uint32_t height, const PostSettings& post) {
    Buffer pixels;
    KERATIN_TRY(run([&] { return assign(pixels, stage_.capture(graph_, width, height, post)); }));
    return pixels;
}

Result<Texture> Offscreen::draw_png(std::uint32_t width, std::uint32_t height) {
    const Result<Buffer> pixels = capture(width, height, for_display(scene().post));
    KERATIN_TRY(pixels);
    return captured_texture(*pixels, width, height);
}

Result<LinearImage> Offscreen::draw_linear(std::uint32_t width, std::uint32_t height) {
    PostSettings post = scene().post;
    post.tone_mapping = ToneMapping::raw;
    const Result<Buffer> pixels = capture(width, height, post);
    KERATIN_TRY(pixels);
    LinearImage image{width, height, std::vector<glm::vec4>(std::size_t{width} * height)};
    std::memcpy(&image.pixels[0].x, pixels->bytes().data(), image.pixels.size() * sizeof(glm::vec4));
    return image;
}

Result<> Offscreen::append_points(std::size_t character, std::size_t groom, Groom& all) {
    StrandPoints points;
    Buffer copy;
    KERATIN_TRY(run([&]() -> Result<> {
        KERATIN_TRY(assign(points, stage_.strand_points(graph_, character, groom)));
        KERATIN_TRY(assign(copy, context_.create_buffer(graph_.size_of(points.buffer), Memory::readback)));
        graph_.add_copy("read strands", points.buffer, graph_.import_buffer("strands", copy));
        return {};
    }));

    const auto* positions = reinterpret_cast<const glm::vec4*>(copy.bytes().data());
    for (const glm::vec4& position : std::span(positions, points.count)) {
        all.points.emplace_back(points.origin + glm::dvec3(position));
    }
    return {};
}

Result<Groom> Offscreen::strands() {
    Groom all = joined_layout(scene());
    for (std::size_t character = 0; character < scene().characters.size(); ++character) {
        for (std::size_t groom = 0; groom < scene().characters[character].grooms.size(); ++groom) {
            KERATIN_TRY(append_points(character, groom, all));
        }
    }
    return all;
}

Result<> Offscreen::add_frame(float seconds, std::uint32_t width, std::uint32_t height) {
    context_.begin_frame();
    const ImageDescription description{width, height, VK_FORMAT_R8G8B8A8_UNORM};
    if (!picture_ || picture_.description() != description) {
        KERATIN_TRY(assign(picture_, context_.create_image(description, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)));
    }
    expect_size(width, height);
    KERATIN_TRY(stage_.update(graph_, seconds));
    return stage_.draw(graph_, graph_.import_image("picture", picture_), scene().post);
}

Result<> Offscreen::run_frame(float seconds, std::uint32_t width, std::uint32_t height) {
    return run([&] { return add_frame(seconds, width, height); });
}

}  // namespace keratin
