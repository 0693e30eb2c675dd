// Puts the host's functions into the shaders.
#include "gpu/reflection.h"
#include "renderer/renderer_state.h"

namespace keratin {
namespace {

using Words = std::span<const std::uint32_t>;

/// A hook's modules stand one after the other, in the order of cmake/shaders.cmake. No instruction looks like a header.
std::vector<Words> split_modules(Words words) {
    constexpr std::uint32_t magic = 0x07230203;
    constexpr std::size_t header = 5;
    std::vector<Words> modules;
    while (words.size() > header && words[0] == magic) {
        std::size_t end = header;
        while (end < words.size() && words[end] != magic) end += std::max(words[end] >> 16, 1u);
        modules.push_back(words.first(std::min(end, words.size())));
        words = words.subspan(modules.back().size());
    }
    return modules;
}

Result<> check_hook(Hook hook, Words words) {
    constexpr auto compute = VK_SHADER_STAGE_COMPUTE_BIT;
    constexpr auto fragment = VK_SHADER_STAGE_FRAGMENT_BIT;
    const std::vector stages = hook == Hook::hair ? std::vector{compute, compute, fragment}
                                                  : std::vector{hook == Hook::skin ? fragment : compute};
    const std::vector<Words> modules = split_modules(words);
    if (modules.size() != stages.size()) return fail("they were not compiled for this hook");
    for (std::size_t i = 0; i < modules.size(); ++i) {
        ShaderInterface needs;
        KERATIN_TRY(reflect(modules[i], stages[i], needs));
    }
    return {};
}

}  // namespace

Result<> Renderer::set_hook(Hook hook, std::span<const std::uint32_t> shaders) {
    detail::RendererState& renderer = *state_;
    if (hook > Hook::force) return fail("hook is none of the hooks");
    if (!shaders.empty()) KERATIN_TRY(within("the hook's shaders", check_hook(hook, shaders)));
    if (hook == Hook::force) return renderer.strands.set_step(renderer.context, shaders);

    std::vector<std::uint32_t>& kept = renderer.hooks.at(static_cast<std::size_t>(hook));
    kept.assign(shaders.begin(), shaders.end());
    std::vector<Words> modules = split_modules(kept);
    modules.resize(3);
    if (hook == Hook::skin) {
        renderer.surfaces.replace_skin(modules[0]);
    } else {
        renderer.hair_shading.replace_shading(modules[0]);
        renderer.fur.replace_lighting(modules[1]);
        renderer.surfaces.replace_hair(modules[2]);
    }
    return {};
}

}  // namespace keratin
