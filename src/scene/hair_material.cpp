// A hair material in a scene file, for strands or for a surface.
#include "scene/parts.h"

namespace keratin {

std::optional<glm::vec3> read_pigment(const JsonValue& json, float azimuthal_roughness) {
    std::optional<glm::vec3> absorption;
    if (glm::vec3 given{0.0f}; json["absorption"].read(given)) absorption = given;
    float redness = 0;
    const bool has_redness = json["redness"].read(redness);
    if (float melanin = 0; json["melanin"].read(melanin)) {
        if (absorption) json.reject(R"(has both "absorption" and "melanin"; give one)");
        absorption = absorption_from_melanin(melanin, redness);
    } else if (has_redness) {
        json["redness"].reject(R"(needs "melanin" beside it)");
    }
    if (glm::vec3 color{0.0f}; json["color"].read(color)) {
        if (json["absorption"]) json.reject(R"(has both "absorption" and "color"; give one)");
        absorption = absorption.value_or(glm::vec3(0.0f)) + absorption_from_color(color, azimuthal_roughness);
    }
    return absorption;
}

bool read_hair_material(const JsonValue& json, HairMaterial& material) {
    const std::optional<std::size_t> preset = json["preset"].choice();
    if (preset) material = hair_preset(static_cast<HairPreset>(*preset));
    json.read(keys::fibre(), material);

    const std::optional<glm::vec3> root = read_pigment(json, material.azimuthal_roughness);
    material.absorption = root.value_or(material.absorption);
    if (const JsonValue tip = json["tip"]) {
        material.tip_absorption = read_pigment(tip, material.azimuthal_roughness);
        if (!material.tip_absorption) tip.reject(R"(needs "absorption", "melanin" or "color")");
        tip["start"].read(material.tip_start);
    }
    return preset || root;
}

}  // namespace keratin
