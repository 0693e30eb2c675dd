#include <keratin/io.h>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

#include <algorithm>

#include "base/errors.h"
#include "io/files.h"

namespace keratin {
namespace {

constexpr std::array<const char*, 4> channel_names{"R", "G", "B", "A"};
constexpr std::int64_t max_exr_side = 1 << 16;
constexpr std::int64_t max_exr_pixels = 1 << 27;

/// One component of each pixel. A channel that the file lacks reads as 0, and alpha as 1.
Imf::Slice slice_of(const LinearImage& image, const Imath::Box2i& window, std::size_t component) {
    return Imf::Slice::Make(Imf::FLOAT, &image.pixels.front()[static_cast<int>(component)], window, sizeof(glm::vec4),
                            sizeof(glm::vec4) * image.width, 1, 1, component == 3 ? 1.0 : 0.0);
}

Result<LinearImage> decode_exr(std::span<const std::byte> bytes) {
    Imf::StdISStream stream;
    stream.str({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    Imf::InputFile input(stream);
    const Imath::Box2i window = input.header().dataWindow();
    const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
    const std::int64_t height = std::int64_t{window.max.y} - window.min.y + 1;
    if (std::max(width, height) > max_exr_side || width * height > max_exr_pixels) {
        return fail("a picture of ", width, "x", height, " is too large");
    }
    if (!input.isComplete()) return fail("the file is cut short");
    const Imf::ChannelList& channels = input.header().channels();
    const bool grey = !channels.findChannel("R") && !channels.findChannel("G") && !channels.findChannel("B");
    if (grey && (!channels.findChannel("Y") || channels.findChannel("RY"))) {
        return fail("it has neither R, G and B channels nor a plain Y");
    }

    // Memory is touched only as rows arrive, so a false size fails early. The slices stay put as it grows.
    LinearImage image{static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
    image.pixels.reserve(static_cast<std::size_t>(width * height));
    image.pixels.resize(1);
    Imf::FrameBuffer frame;
    for (std::size_t i = 0; i < 4; ++i)
        frame.insert(grey && i == 0 ? "Y" : channel_names[i], slice_of(image, window, i));
    input.setFrameBuffer(frame);
    for (std::int64_t row = 0; row < height; row += 32) {
        const std::int64_t end = std::min(row + 32, height);
        image.pixels.resize(static_cast<std::size_t>(width * end));
        input.readPixels(static_cast<int>(window.min.y + row), static_cast<int>(window.min.y + end - 1));
    }
    if (grey) {
        for (glm::vec4& pixel : image.pixels) pixel.g = pixel.b = pixel.r;
    }
    return image;
}

std::string encode_exr(const LinearImage& image) {
    Imf::Header header(static_cast<int>(image.width), static_cast<int>(image.height));
    Imf::FrameBuffer frame;
    for (std::size_t i = 0; i < 4; ++i) {
        header.channels().insert(channel_names[i], Imf::Channel(Imf::FLOAT));
        frame.insert(channel_names[i], slice_of(image, header.dataWindow(), i));
    }
    Imf::StdOSStream stream;
    {
        // The table of rows is written when this closes.
        Imf::OutputFile output(stream, header);
        output.setFrameBuffer(frame);
        output.writePixels(static_cast<int>(image.height));
    }
    return stream.str();
}

/// OpenEXR's message, without its opening words about a stream that has no name.
std::string cause_of(const std::exception& exception) {
    std::string message = exception.what();
    constexpr std::string_view stream_name = "\"(string)\". ";
    if (const std::size_t at = message.rfind(stream_name); at != std::string::npos) {
        message.erase(0, at + stream_name.size());
    }
    std::ranges::replace(message, '\n', ' ');
    return message;
}

}  // namespace

Result<LinearImage> load_exr(const std::filesystem::path& file) {
    std::vector<std::byte> bytes;
    KERATIN_TRY(assign(bytes, read_file(file)));
    try {
        Result<LinearImage> image = decode_exr(bytes);
        if (!image) return fail(file.string(), ": ", image.error().message);
        return image;
    } catch (const std::exception& exception) {
        return fail(file.string(), ": not a readable EXR picture: ", cause_of(exception));
    }
}

Result<> save_exr(const std::filesystem::path& file, const LinearImage& image) {
    if (image.pixels.empty() || image.pixels.size() != std::uint64_t{image.width} * image.height) {
        return fail(file.string(), ": cannot write ", image.pixels.size(), " pixels as a picture of ", image.width, "x",
                    image.height);
    }
    try {
        const std::string encoded = encode_exr(image);
        return write_file(file, std::as_bytes(std::span(encoded)));
    } catch (const std::exception& exception) {
        return fail(file.string(), ": cannot write: ", cause_of(exception));
    }
}

}  // namespace keratin
