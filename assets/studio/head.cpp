// The head: a loft of horizontal sections, with the features raised on it in relief. It is symmetric, so all that
// follows describes its left half.
#include "head.h"

namespace keratin::samples {
namespace {

constexpr vec3 eye_centre{3.15f, -0.15f, 6.3f};
constexpr float eye_radius = 1.45f;
constexpr float eye_half_width = 1.38f;
constexpr float mouth_level = -6.15f;
constexpr float mouth_half_width = 2.3f;

// Sections every 2 cm upward from y = -12: half width, front, back, and the exponent that squares off the front.
constexpr std::array<glm::vec4, 11> sections{{
    {2.5f, 8.2f, -2.0f, 2.0f},
    {3.7f, 8.6f, -2.5f, 2.0f},
    {4.9f, 8.85f, -3.0f, 2.0f},
    {5.6f, 9.15f, -5.2f, 2.05f},
    {6.4f, 9.0f, -7.6f, 2.25f},
    {6.8f, 8.7f, -8.8f, 2.45f},
    {7.0f, 8.6f, -9.4f, 2.45f},
    {7.1f, 9.0f, -9.6f, 2.5f},
    {7.2f, 9.0f, -9.6f, 2.45f},
    {7.3f, 9.1f, -9.6f, 2.35f},
    {7.3f, 9.1f, -9.6f, 2.2f},
}};

float skull(vec3 p) {
    const glm::vec4 section = fair_spline(sections, (p.y + 12.0f) / 2.0f);
    const float depth = std::abs(p.z) / (p.z > 0.0f ? section.y : -section.z);
    const float exponent = mix(2.1f, section.w, smoothstep(-3.0f, 3.0f, p.z));
    const float around = std::pow(std::pow(p.x / section.x, exponent) + std::pow(depth, exponent), 2.0f / exponent);
    const float dome = std::pow(std::max(p.y - 1.0f, 0.0f) / 10.0f, 2.6f);
    return (std::sqrt(around + dome) - 1.0f) * 7.5f;
}

// Positive below the jaw, which climbs from the chin to the ear.
float under_jaw(vec3 p) {
    constexpr std::array<float, 7> levels{-6.5f, -6.5f, -8.2f, -9.3f, -10.1f, -10.6f, -10.6f};
    return (fair_spline(levels, (p.z + 3.0f) / 2.0f) + 0.015f * p.x * p.x - p.y) * 0.85f;
}

// How far forward the lids are, where they lie on the eyeball.
float lid_front(vec2 p) {
    const float aside = square(distance(p, vec2(eye_centre)));
    return eye_centre.z + eye_radius + 0.17f - 0.95f * (1.0f - std::exp(-0.28f * aside * (1.0f + 0.8f * aside)));
}

// How far forward the skull is, at the height of the eyes.
float skull_front(vec2 p) {
    const glm::vec4 section = fair_spline(sections, (p.y + 12.0f) / 2.0f);
    return section.y * std::pow(std::max(1.0f - std::pow(p.x / section.x, section.w), 0.0f), 1.0f / section.w);
}

float eye_relief(vec2 p) {
    const float t = (p.x - eye_centre.x) / eye_half_width;
    const float socket = -0.95f * bell(p, {2.8f, 0.1f}, {2.1f, 1.4f});
    const float near = smoothstep(1.9f, 0.85f, length(vec2(t, (p.y - eye_centre.y) / 0.85f)));
    if (near == 0.0f) return socket;
    const float crease = bell(p.y - upper_lid(t).y, 0.42f, 0.13f) * smoothstep(1.25f, 0.5f, std::abs(t));
    return mix(socket, lid_front(p) - skull_front(p), near) - 0.07f * crease -
           mix(0.42f, 0.3f, smoothstep(0.6f, 1.0f, std::abs(t))) * smoothstep(0.09f, -0.11f, outside_eye(p));
}

vec2 lid_line(float t, float height) {
    return vec2(eye_centre) + vec2(t * eye_half_width, 0.11f * t - 0.07f + height * std::max(1.0f - t * t, -0.5f));
}

float lip_relief(vec2 p) {
    const float t = p.x / mouth_half_width;
    const float seam = mouth_level - 0.08f * bell(t, 0.0f, 0.22f) + 0.1f * smoothstep(0.6f, 1.2f, t);
    const float above = p.y - seam;
    const float outline = std::max(1.0f - t * t, 0.0f);
    const float upper_height = 0.12f + outline * (0.55f + 0.33f * outline) - 0.15f * bell(t, 0.0f, 0.16f);
    const float lower_height = 0.15f + 1.0f * outline * (1.35f - 0.35f * outline);

    // Each lip rolls out from the seam to its border, then falls away into the face.
    const float s = std::hypot(above, 0.04f) / (above > 0.0f ? upper_height : lower_height);
    const float upper = blend(0.5f - 0.5f * std::exp(-2.4f * s), 0.46f * std::exp(-0.9f * (s - 1.0f)), 0.12f);
    const float lower = blend(0.52f - 0.52f * std::exp(-3.2f * s), 0.5f * std::exp(-2.8f * (s - 0.72f)), 0.3f);
    const float lips = mix(lower, upper, smoothstep(-0.04f, 0.04f, above)) * 1.08f * smoothstep(1.18f, 0.1f, t);
    const float corner = bell(p, {mouth_half_width, mouth_level + 0.1f}, {0.45f, 0.45f});
    const float philtrum = bell(p, {0.0f, mouth_level + 1.0f}, {0.32f, 0.5f});
    return lips - 0.16f * corner - 0.04f * philtrum;
}

float relief(vec2 p) {
    const float cheek = 0.45f * bell(p, {3.9f, -2.6f}, {2.0f, 1.7f});
    const float chin = 0.48f * bell(p, {0.0f, -9.3f}, {1.9f, 1.2f}) - 0.12f * bell(p, {0.0f, -7.8f}, {1.6f, 0.6f});
    return eye_relief(p) + lip_relief(p) + cheek + chin;
}

float nose(vec3 p) {
    // The bridge dips a little on its way to the tip.
    const vec3 dipped = p + vec3(0.0f, 0.0f, 0.16f * bell(p.y, -1.0f, 1.4f));
    const float bridge = limb(dipped, {0.0f, 0.5f, 7.75f}, 0.75f, {0.0f, -3.1f, 9.7f}, 0.68f);
    const float tip = ellipsoid(p, {0.0f, -3.35f, 9.85f}, {0.8f, 0.72f, 0.82f});
    const float wing = limb(p, {0.3f, -3.55f, 9.6f}, 0.45f, {0.88f, -3.58f, 8.8f}, 0.5f);
    const float septum = limb(p, {0.0f, -3.7f, 9.9f}, 0.35f, {0.0f, -4.15f, 9.0f}, 0.3f);
    const float flank = limb(p, {0.0f, -1.2f, 7.4f}, 0.8f, {0.0f, -3.0f, 8.5f}, 1.15f);
    return blend(blend(blend(bridge, flank, 0.8f), tip, 0.3f), blend(wing, septum, 0.4f), 0.5f);
}

}  // namespace

vec2 upper_lid(float t) {
    return lid_line(t, 0.48f - 0.08f * t);
}

vec2 lower_lid(float t) {
    return lid_line(t, -0.41f - 0.08f * t);
}

float outside_eye(vec2 p) {
    const float t = (p.x - eye_centre.x) / eye_half_width;
    return trim(p.y - upper_lid(t).y, lower_lid(t).y - p.y, 0.45f);
}

Surface make_eyeballs() {
    return paired(make_eye(eye_centre, eye_radius, {0, 0, 1}, 1.3f, 13));
}

vec3 blinked(vec3 p) {
    const vec2 left(std::abs(p.x), p.y);
    const float t = (left.x - eye_centre.x) / eye_half_width;
    const float gap = upper_lid(t).y - lower_lid(t).y;
    if (gap <= 0.0f || p.z < 5.0f) return p;
    const float carried = std::clamp((p.y - lower_lid(t).y + 0.04f) / (gap + 0.04f), 0.0f, 1.0f) *
                          smoothstep(1.3f, 0.15f, p.y - upper_lid(t).y);
    const vec2 moved = left - vec2(0.0f, gap * carried);
    return {p.x, moved.y, p.z + lid_front(moved) - lid_front(left)};
}

float on_lips(vec2 p) {
    const float t = p.x / mouth_half_width;
    const float outline = 1.0f - t * t;
    const float above = p.y - mouth_level - 0.1f * smoothstep(0.6f, 1.2f, t);
    const float height = above > 0.0f ? 0.06f + 0.8f * outline - 0.15f * bell(t, 0.0f, 0.16f) : 0.1f + 1.02f * outline;
    return smoothstep(0.1f, -0.1f, std::abs(above) - height);
}

float head(vec3 p) {
    // Rounding the mirror plane keeps it from leaving a crease down the face.
    p.x = std::sqrt(p.x * p.x + 0.01f);
    const bool on_face = p.z > 1.0f;
    const float raised = on_face ? relief(p) * smoothstep(1.0f, 5.0f, p.z) : 0.0f;
    const float mass = trim(skull(p - vec3(0.0f, 0.0f, raised)), under_jaw(p), 3.0f);
    return on_face ? blend(mass, nose(p), mix(0.55f, 1.7f, smoothstep(-3.8f, -1.0f, p.y))) : mass;
}

float within_hairline(vec3 p) {
    // Its height every 15 degrees around the head: forehead, temple, over the ear, nape.
    constexpr std::array<float, 13> levels{6.2f,  6.2f,  5.8f,  4.2f,  0.5f,  -1.5f, -1.5f,
                                           -3.0f, -5.0f, -6.0f, -6.5f, -6.5f, -6.5f};
    return p.y - fair_spline(levels, std::atan2(std::abs(p.x), p.z) / glm::radians(15.0f));
}

// It is raised from the skin, bowing up toward the shoulder, with a hollow above it and a notch at the throat.
float collarbone(vec3 p) {
    const float above = p.y + 20.6f - 0.9f * smoothstep(1.0f, 9.0f, p.x) + 1.6f * smoothstep(8.0f, 16.0f, p.x);
    const float bone = bell(above, 0.0f, 0.95f) * smoothstep(-0.3f, 3.0f, p.x) * smoothstep(16.0f, 6.0f, p.x);
    const float hollow = bell({p.x, above}, {6.0f, 1.6f}, {2.8f, 1.2f});
    const float notch = bell({p.x, above}, {0.0f, 1.2f}, {1.5f, 1.6f});
    return (0.5f * bone - 0.3f * hollow - 0.22f * notch) * smoothstep(-4.5f, -1.0f, p.z);
}

// The eye goes to the features, so they get the small triangles.
float finest_edge(vec3 p) {
    const bool on_face = p.z > 5.0f && p.y > -9.0f && p.y < 2.5f;
    if (on_face && std::abs(outside_eye({std::abs(p.x), p.y})) < 0.2f) return 0.06f;
    return on_face ? 0.14f : 0.47f;
}

}  // namespace keratin::samples
