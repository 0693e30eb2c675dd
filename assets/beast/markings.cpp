// The beast's fur and its maps.
#include "beast.h"

#include "studio/paint.h"

namespace keratin::samples {
namespace {

constexpr vec3 beast_russet{0.43f, 0.17f, 0.045f};
constexpr vec3 beast_soot{0.028f, 0.017f, 0.013f};
constexpr vec3 beast_ash{0.74f, 0.62f, 0.45f};

float beast_stripes(vec3 p) {
    const float bands = wave((p.z + 0.3f * p.y + 4.5f * mottle(p / 17.0f)) / 19);
    return smoothstep(0.0f, 0.6f, bands - smoothstep(92.0f, 52.0f, p.y)) * smoothstep(22.0f, 8.0f, p.z);
}

Tuft beast_tuft(vec3 place, vec3 normal) {
    static const vec3 eye = beast_eye();
    const vec3 p(std::abs(place.x), place.y, place.z);
    const float from_eye = distance(p, eye) - beast_eye_radius;
    if (from_eye < 0.2f) return {};

    const float face = smoothstep(70.0f, 88.0f, p.z);
    const float mane = smoothstep(4.0f, 34.0f, p.z + 0.5f * (p.y - 90) - 0.5f * p.x + 8) * (1 - face) *
                       smoothstep(44.0f, 62.0f, p.y + 0.6f * (26 - p.x));
    const float crest =
        bell(p.x, 0, 7) * smoothstep(0.3f, 0.8f, normal.y) * smoothstep(-66.0f, -40.0f, p.z) * (1 - face);
    const float beard = smoothstep(75.0f, 69.0f, p.y) * smoothstep(70.0f, 80.0f, p.z);
    const float brush = smoothstep(-106.0f, -116.0f, p.z);
    const float paw = smoothstep(22.0f, 6.0f, p.y);
    const float feather = smoothstep(-0.2f, -0.8f, normal.z) * bell(p.y, 38, 16);
    const float ear = smoothstep(17.0f, 21.0f, p.x) * bell(vec2(p.y, p.z), {96, 65}, {7, 8});
    const float under =
        smoothstep(-0.25f, -0.8f, normal.y) * smoothstep(30.0f, 45.0f, p.y) * smoothstep(-70.0f, -55.0f, p.z);

    float length = mix(mix(5.5f, 3.2f, smoothstep(-60.0f, -75.0f, p.z)), 2.1f, std::max(face, paw));
    length =
        mix(length + 9 * mane + 4 * crest + 7 * beard + 10 * brush + 4 * feather + 3 * under * (1 - face), 2.5f, ear);
    length *= (1 + 0.22f * mottle(place / 7.0f)) * mix(0.25f, 1.0f, smoothstep(0.0f, 5.0f, from_eye));

    vec3 color = beast_russet * (1 + 0.25f * mottle(place / 11.0f));
    color = mix(color, beast_ash, 0.75f * under);
    color = mix(color, beast_soot, std::max(0.92f * beast_stripes(p), 0.9f * smoothstep(44.0f, 14.0f, p.y)));
    const vec3 mane_color =
        mix(3.0f * beast_soot, beast_ash,
            smoothstep(-0.5f, 0.5f, normal.z - normal.y + 0.4f * mottle(place / 6.0f)) * smoothstep(30.0f, 50.0f, p.z));
    color = mix(color, mane_color, std::max({smoothstep(0.1f, 0.7f, mane), 0.8f * crest, brush}));
    const float pale = std::max(smoothstep(87.0f, 82.0f, p.y) * smoothstep(86.0f, 96.0f, p.z),
                                bell(distance(p, eye + vec3(-1.5f, 5, 1.5f)), 0, 3.4f));
    color = mix(color, beast_ash, std::max(pale, beard));
    const float lips = bell(p.y, 76.6f + 0.12f * (100 - p.z), 1.3f) * smoothstep(86.0f, 92.0f, p.z);
    color = mix(color, 0.5f * beast_soot,
                std::max({smoothstep(2.4f, 0.8f, from_eye), lips, 0.8f * bell(distance(p, beast_nose), 0, 7)}));

    const vec3 away = normalize(place - beast_nose - vec3(0, 0, 6));
    const vec3 stray(mottle(place / 8.0f + 9.0f), mottle(place / 8.0f - 9.0f), 0);
    const float hanging = 0.45f + 0.6f * mane + 3 * beard + 3 * smoothstep(55.0f, 35.0f, p.y) - 0.5f * face;
    return {.length = length,
            .flow = away + vec3(0, -hanging, 2.5f * paw) + 0.3f * stray,
            .elevation = 0.56f - 0.17f * face + 0.15f * mane + 0.3f * crest + 0.3f * beard,
            .root = 0.55f * color,
            .tip = 1.15f * color + vec3(0.2f, 0.1f, 0.04f) * mane};
}

}  // namespace

Result<Groom> grow_beast_fur(const Model& model) {
    return grow_coat(model, {.strands = 50000,
                             .cover = 4.5f,
                             .variation = 0.3f,
                             .clump = 0.4f,
                             .frizz = 0.1f,
                             .shape = {.guides = 1500, .volume = {.comb = 0.7f, .clump = 0.83f}},
                             .tuft_at = beast_tuft});
}

Texture paint_beast_horn() {
    return paint_colors(64, 256, [](vec2 uv) {
        const vec3 around(wave(uv.x), wave(uv.x + 0.25f), uv.y);
        const float rings = 1 - 0.4f * smoothstep(0.2f, 1.0f, wave(20 * uv.y + 0.2f * mottle(2.0f * around))) *
                                    smoothstep(0.8f, 0.2f, uv.y);
        return mix(vec3(0.07f, 0.045f, 0.03f), vec3(0.78f, 0.68f, 0.5f), smoothstep(0.05f, 0.8f, uv.y)) * rings *
               (1 + 0.14f * mottle(5.0f * around));
    });
}

}  // namespace keratin::samples
