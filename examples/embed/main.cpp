// A small engine of its own, with Keratin in it. It has no window: it draws some frames, and writes the last.
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "character.h"

namespace engine {
namespace {

bool write_ppm(const char* file, const World& world) {
    std::ofstream stream(file, std::ios::binary);
    stream << "P6\n" << world.color.size.width << ' ' << world.color.size.height << "\n255\n";
    for (VkDeviceSize at = 0; at < world.pixels.size; at += 4)
        stream.write(static_cast<char*>(world.pixels.mapped) + at, 3);
    if (!stream.flush()) std::fprintf(stderr, "keratin-embed: cannot write %s\n", file);
    return stream.good();
}

bool run(const char* file, uint32_t frames, uint32_t height) {
    Device device;
    const Figure figure = make_figure();
    World world(device, figure, {height * 4 / 3, height});
    Character character;
    bool going = character.load(world, figure);
    for (uint32_t frame = 0; going && frame < frames; ++frame) {
        VkCommandBuffer commands = world.begin_frame(frame);
        world.draw_depth(commands);
        going = character.update(world, commands);
        world.draw_lit(commands);
        going = going && character.draw(world, commands);
        world.end_frame(commands);
    }
    require(device.vkDeviceWaitIdle(device.device));
    return going && write_ppm(file, world);
}

}  // namespace
}  // namespace engine

int main(int argc, char** argv) {
    const int frames = argc > 2 ? std::atoi(argv[2]) : 24;
    const int height = argc > 3 ? std::atoi(argv[3]) : 600;
    if (argc < 2 || argc > 4 || frames < 1 || height < 1 || height > 4096) {
        std::fputs("usage: keratin-embed OUT.ppm [FRAMES [HEIGHT]]\n", stderr);
        return 2;
    }
    return engine::run(argv[1], static_cast<uint32_t>(frames), static_cast<uint32_t>(height)) ? 0 : 1;
}
