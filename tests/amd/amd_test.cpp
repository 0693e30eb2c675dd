// What AMD's compiler makes of every shader. It prints the table in docs/performance.md.
#include <iomanip>

#include "amd/amd_compiler.h"
#include "host/busy_host.h"
#include "support/gpu.h"

namespace keratin::test {
namespace {

/// Draws with every method, and with the lights that make shading largest.
void compile_every_variant(AmdCompiler& compiler) {
    BusyHost engine;
    engine.add_rarer_parts();
    Host host = compiler.host();
    host.check_usage = true;
    must(engine.start(host));
    for (const std::uint32_t samples : {4, 1}) {
        engine.samples = samples;
        for (const bool on : {true, false}) {
            engine.settings.fur_light_buffer = engine.motion_vectors = on;
            must(engine.frame(compiler.commands()));
        }
    }
    engine.lights = {{}, {.type = LightType::point}, {.type = LightType::spot}, {.shadows = false}};
    for (HairMaterial& look : engine.looks) look.glints = 0.5f;
    for (int method = 0; method <= static_cast<int>(ShadowMethod::deep); ++method) {
        engine.settings.shadow_method = static_cast<ShadowMethod>(method);
        must(engine.frame(compiler.commands()));
    }
    // The defaults of the specialisation constants turn everything on.
    Context context = must(Context::create(compiler.host()));
    for (const auto& [name, words] : compiler.shaders) {
        if (name.ends_with(".comp")) must(context.create_pipeline(words));
    }
}

TEST(AmdCompiler, NoShaderSpillsAndEachFitsEightWaves) {
    AmdCompiler compiler;
    compile_every_variant(compiler);
    ASSERT_THAT(compiler.shaders, testing::Not(testing::IsEmpty()));
    std::cout << "shader                                variants  VGPRs  SGPRs  LDS bytes  waves\n";
    for (const auto& [name, words] : compiler.shaders) {
        SCOPED_TRACE(name);
        const ShaderCost& cost = compiler.costs[name];
        std::cout << std::left << std::setw(38) << name << std::right << std::setw(8) << cost.variants << std::setw(7)
                  << cost.vector_registers << std::setw(7) << cost.scalar_registers << std::setw(11)
                  << cost.shared_bytes << std::setw(7) << cost.waves << '\n';
        EXPECT_GT(cost.variants, 0u);
        EXPECT_EQ(cost.spills, 0u);
        EXPECT_EQ(cost.scratch_bytes, 0u);
        EXPECT_GE(cost.waves, 8u);
    }
}

}  // namespace
}  // namespace keratin::test
