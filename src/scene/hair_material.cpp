// A hair material in a scene file, for strands or for a surface.
#include "scene/parts.h"

namespace keratin {
namespace {

/// Pigment is given as absorption or as melanin, and a colour dyes it. A colour alone dyes white hair.
std::optional<glm::vec3> read_pigment(const JsonValue& json, float azimuthal_roughness) {
    std::optional<glm::vec3> absorption;
    if (glm::vec3 given{0.0f}; json["absorption"].read(given, at_least_zero)) absorption = given;
    float redness = 0;
    const bool has_redness = json["redness"].read(redness, zero_to_one);
    if (float melanin = 0; json["melanin"].read(melanin, {0.0, 100.0})) {
        if (absorption) json.reject(R"(has both "absorption" and "melanin"; give one)");
        absorption = absorption_from_melanin(melanin, redness);
    } else if (has_redness) {
        json["redness"].reject(R"(needs "melanin" beside it)");
    }
    if (glm::vec3 color{0.0f}; json["color"].read(color, zero_to_one)) {
        if (json["absorption"]) json.reject(R"(has both "absorption" and "color"; give one)");
        absorption = absorption.value_or(glm::vec3(0.0f)) + absorption_from_color(color, azimuthal_roughness);
    }
    return absorption;
}

}  // namespace

bool read_hair_material(const JsonValue& json, HairMaterial& material) {
    const std::optional<std::size_t> preset = json["preset"].one_of({"black", "brown", "red", "blond", "white"});
    if (preset) material = hair_preset(static_cast<HairPreset>(*preset));
    json["type"].read_enum(material.shading, {"marschner", "kajiya_kay", "two_highlights"});
    json["longitudinal_roughness"].read(material.longitudinal_roughness, zero_to_one);
    json["azimuthal_roughness"].read(material.azimuthal_roughness, zero_to_one);
    json["cuticle_tilt_degrees"].read_degrees(material.cuticle_tilt, {-28.0, 28.0});
    json["ior"].read(material.ior, {1.01, 3.0});
    json["variation"].read(material.variation, zero_to_one);
    json["grey"].read(material.grey, zero_to_one);
    json["glints"].read(material.glints, zero_to_one);
    json["eccentricity"].read(material.eccentricity, {0.7, 1.0});
    json["highlight_noise"].read(material.highlight_noise, zero_to_one);
    json["width_scale"].read(material.width_scale, {.low = 1e-6});

    const std::optional<glm::vec3> root = read_pigment(json, material.azimuthal_roughness);
    material.absorption = root.value_or(material.absorption);
    if (const JsonValue tip = json["tip"]) {
        material.tip_absorption = read_pigment(tip, material.azimuthal_roughness);
        if (!material.tip_absorption) tip.reject(R"(needs "absorption", "melanin" or "color")");
        tip["start"].read(material.tip_start, zero_to_one);
    }
    return preset || root;
}

}  // namespace keratin
