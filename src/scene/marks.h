// The two ways in which a scene file marks parts of a groom or a mesh: with spheres, and with a painted map.
#pragma once

#include <keratin/look.h>

#include <glm/glm.hpp>

#include "scene/json_reader.h"

namespace keratin {

/// The picture that a key names. One that is missing is a warning, and the scene goes without it.
std::optional<Texture> read_picture(const JsonValue& json, bool srgb);

/// A list of `{center, radius}`.
class MarkedSpheres {
public:
    explicit MarkedSpheres(const JsonValue& json);
    bool contain(const glm::vec3& point) const;

private:
    std::vector<glm::vec4> spheres_;  ///< Each a centre, then a radius.
};

/// The red channel of the picture that a key names. It is data, so it is not decoded from sRGB.
class PaintedMap {
public:
    explicit PaintedMap(const JsonValue& json);
    /// False if there is no such key, or after an error.
    explicit operator bool() const { return !picture_.rgba.empty(); }
    /// The nearest texel, 0 to 1. The picture repeats, but a coordinate of exactly 1 is still on its last texel.
    float at(glm::vec2 uv) const;

private:
    Texture picture_;
};

}  // namespace keratin
