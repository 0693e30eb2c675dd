// Pores, and a complexion.
#include "props.h"
#include "studio/coat.h"
#include "studio/paint.h"

namespace keratin::samples {

Texture paint_pores() {
    return paint_values(1024, 1024, [](vec2 uv) {
        const float pits = smoothstep(0.15f, 0.8f, mottle({430.0f * uv, 0.0f}));
        const float furrows = std::abs(mottle({110.0f * uv.x, 220.0f * uv.y, 7.0f}));
        return vec3(0.55f - 0.3f * pits + 0.14f * furrows + 0.2f * mottle({60.0f * uv, 3.0f}));
    });
}

Texture paint_ict_complexion() {
    return paint_colors(1024, 1024, [](vec2 uv) {
        const vec2 p(std::abs(uv.x - 0.5f), uv.y);
        // It is plain at the edges, where it meets the back of the head.
        const float inside = smoothstep(0.5f, 0.4f, p.x) * smoothstep(0.0f, 0.06f, p.y);
        vec3 color(0.45f, 0.27f, 0.195f);
        const auto tint = [&](vec3 factor, float amount) { color *= mix(vec3(1.0f), factor, amount); };
        tint({0.97f, 0.91f, 0.91f}, 0.6f * inside * (mottle({22.0f * uv, 0.0f}) + 0.7f * mottle({90.0f * uv, 5.0f})));
        tint({0.8f, 0.72f, 0.66f}, inside * smoothstep(0.62f, 0.95f, mottle({170.0f * uv, 9.0f})) *
                                       (0.5f + 0.5f * mottle({14.0f * uv, 2.0f})));
        tint({1.0f, 0.8f, 0.8f}, bell(p, {0.18f, 0.41f}, {0.1f, 0.07f}) + bell(p, {0.0f, 0.41f}, {0.08f, 0.05f}) +
                                     bell(p, {0.46f, 0.43f}, {0.045f, 0.11f}));
        tint({0.82f, 0.76f, 0.8f}, bell(p, {0.135f, 0.29f}, {0.065f, 0.035f}));
        tint({0.95f, 0.55f, 0.58f}, smoothstep(1.15f, 0.7f, length((p - vec2(0.146f, 0.283f)) / vec2(0.056f, 0.008f))));
        tint({0.82f, 0.88f, 0.96f},
             bell(p, {0.0f, 0.73f}, {0.3f, 0.1f}) + 0.8f * bell(p, {0.0f, 0.474f}, {0.11f, 0.016f}));
        const float bow = 0.006f * bell(p.x, 0.0f, 0.014f);
        const vec2 mouth = (p - vec2(0.0f, 0.56f)) / vec2(0.116f, p.y < 0.56f ? 0.072f - bow : 0.083f);
        tint({0.88f, 0.57f, 0.64f},
             smoothstep(1.06f, 0.86f, std::pow(mouth.x, 1.8f) + std::pow(std::abs(mouth.y), 1.8f)));
        return color;
    });
}

}  // namespace keratin::samples
