// The bust's UVs, and the colour of its skin.
#include <map>

#include "figure.h"
#include "portrait.h"
#include "studio/coat.h"
#include "studio/paint.h"

namespace keratin::samples {
namespace {

constexpr std::uint32_t complexion_size = 1024;
constexpr vec3 fair_skin{0.37f, 0.215f, 0.15f};

// Around the spine, with more room for the face. Height alone would fold the crown and the underside of the jaw over
// their neighbours, so there the distance from the spine counts too.
vec2 bust_uv(vec3 p) {
    const vec2 out(p.x, p.z + 1.0f + 2.2f * smoothstep(-6.0f, -18.0f, p.y));
    const float around = std::atan2(out.x, out.y);
    const float height = p.y +
                         0.6f * (length(out) - 4.0f) * smoothstep(-17.0f, -12.0f, p.y) * smoothstep(9.0f, -3.0f, p.y) +
                         0.6f * (8.0f - length(out)) * smoothstep(4.0f, 11.0f, p.y);
    const float drawn_in = height + 0.5f * std::max(-height - 14.0f, 0.0f);
    return {0.5f + (around + 0.45f * std::sin(around)) / 6.6f, (16.5f - drawn_in) / 44.0f};
}

vec3 complexion_at(vec3 place) {
    const vec2 p(std::abs(place.x), place.y);
    const float front = smoothstep(3.0f, 6.0f, place.z);
    const auto tinted = [&](vec3 color, vec3 tint, float amount) {
        return color * mix(vec3(1.0f), tint, front * amount);
    };
    vec3 color =
        fair_skin * (1.0f + vec3(0.015f, 0.035f, 0.035f) * (mottle(place * 0.9f) + 0.6f * mottle(place * 4.0f)));
    color = tinted(color, {1.02f, 0.78f, 0.8f},
                   bell(p, {4.1f, -3.0f}, {2.0f, 1.7f}) + 0.6f * bell(p, {0, -3.3f}, {1.2f, 1}));
    const float freckles = smoothstep(0.5f, 0.9f, mottle(place * 7.0f)) * bell(p, {1.8f, -2.1f}, {3.0f, 1.2f});
    color = tinted(color, {0.78f, 0.66f, 0.56f}, freckles);
    color = tinted(color, {0.16f, 0.08f, 0.08f}, bell(p, {0.6f, -4.0f}, {0.27f, 0.09f}));

    const float from_eye = outside_eye(p);
    const bool is_above = p.y > -0.2f;
    color = tinted(color, {0.8f, 0.72f, 0.76f}, bell(p, {3.3f, 0.25f}, {1.7f, 1.0f}));
    color = tinted(color, {1.0f, 0.6f, 0.62f}, smoothstep(0.08f, 0.0f, from_eye));
    color = tinted(color, vec3(is_above ? 0.15f : 0.6f), bell(from_eye, 0.07f, 0.08f) * smoothstep(1.9f, 2.6f, p.x));
    color = tinted(color, {0.8f, 0.44f, 0.5f}, on_lips(p));
    color = tinted(color, {0.35f, 0.2f, 0.2f}, on_lips(p) * bell(p.y, -6.16f, 0.08f));
    return mix(color, vec3(0.16f, 0.07f, 0.035f), 0.7f * smoothstep(-0.1f, 1.2f, within_hairline(place)));
}

}  // namespace

Surface unwrapped(Surface bust) {
    for (const vec3& position : bust.positions) bust.uvs.push_back(bust_uv(position));
    // A triangle that crosses the seam takes copies of the corners that lie beyond it.
    const float turn = glm::two_pi<float>() / 6.6f;
    std::map<std::uint32_t, std::uint32_t> copies;
    for (Triangle& triangle : bust.triangles) {
        const float most = std::max({bust.uvs[triangle[0]].x, bust.uvs[triangle[1]].x, bust.uvs[triangle[2]].x});
        for (std::uint32_t& corner : triangle) {
            if (most - bust.uvs[corner].x < 0.8f * turn) continue;
            const auto [copy, is_new] = copies.try_emplace(corner, static_cast<std::uint32_t>(bust.uvs.size()));
            if (is_new) {
                bust.positions.push_back(bust.positions[corner]);
                bust.normals.push_back(bust.normals[corner]);
                bust.uvs.push_back(bust.uvs[corner] + vec2(turn, 0.0f));
            }
            corner = copy->second;
        }
    }
    return bust;
}

Texture paint_complexion(const Surface& bust) {
    constexpr auto size = static_cast<float>(complexion_size);
    // Texels that no triangle covers are painted as the chest is.
    std::vector<vec3> places(std::size_t{complexion_size} * complexion_size, vec3(0.0f, -30.0f, 0.0f));
    const auto place_at = [&](glm::uvec2 texel) -> vec3& { return places[texel.y * complexion_size + texel.x]; };
    for (const auto& [a, b, c] : bust.triangles) {
        const glm::mat2 from_uv = inverse(glm::mat2(bust.uvs[b] - bust.uvs[a], bust.uvs[c] - bust.uvs[a]));
        const glm::mat2x3 edges(bust.positions[b] - bust.positions[a], bust.positions[c] - bust.positions[a]);
        const glm::uvec2 low = clamp(min(min(bust.uvs[a], bust.uvs[b]), bust.uvs[c]) * size, 0.0f, size - 1);
        const glm::uvec2 high = clamp(max(max(bust.uvs[a], bust.uvs[b]), bust.uvs[c]) * size, 0.0f, size - 1);
        for (std::uint32_t y = low.y; y <= high.y; ++y) {
            for (std::uint32_t x = low.x; x <= high.x; ++x) {
                const vec2 weights = from_uv * ((vec2(x, y) + 0.5f) / size - bust.uvs[a]);
                if (weights.x >= -1e-3f && weights.y >= -1e-3f && weights.x + weights.y <= 1.001f)
                    place_at({x, y}) = bust.positions[a] + edges * weights;
            }
        }
    }
    return paint_colors(complexion_size, complexion_size, [&](vec2 uv) { return complexion_at(place_at(uv * size)); });
}

}  // namespace keratin::samples
