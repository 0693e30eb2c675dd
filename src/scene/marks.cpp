#include "scene/marks.h"

#include <keratin/io.h>

#include <algorithm>

namespace keratin {
namespace {

std::size_t texel_at(float coordinate, std::uint32_t size) {
    const double share = coordinate == 1.0f ? 1.0f : glm::fract(coordinate);
    return std::min<std::size_t>(static_cast<std::size_t>(share * size), size - 1);
}

}  // namespace

std::optional<Texture> read_picture(const JsonValue& json, bool srgb) {
    std::filesystem::path file;
    if (!json.read(file) || json.reader().failed()) return std::nullopt;
    std::optional<Texture> picture;
    if (std::error_code ignored; exists(file, ignored)) {
        json.take(picture, load_texture(file, srgb));
    } else {
        json.warn(file.string() + " is missing; the scene goes without this map");
    }
    return picture;
}

MarkedSpheres::MarkedSpheres(const JsonValue& json) {
    for (const JsonValue& item : json.items()) {
        glm::vec3 center{0.0f};
        float radius = 0.0f;
        item["center"].required().read(center);
        item["radius"].required().read(radius);
        spheres_.emplace_back(center, radius);
    }
}

bool MarkedSpheres::contain(const glm::vec3& point) const {
    return std::ranges::any_of(
        spheres_, [&](const glm::vec4& sphere) { return glm::distance(glm::vec3(sphere), point) <= sphere.w; });
}

PaintedMap::PaintedMap(const JsonValue& json) : picture_(read_picture(json, false).value_or(Texture{})) {}

float PaintedMap::at(glm::vec2 uv) const {
    const std::size_t texel = texel_at(uv.y, picture_.height) * picture_.width + texel_at(uv.x, picture_.width);
    return static_cast<float>(picture_.rgba[4 * texel]) / 255.0f;
}

}  // namespace keratin
