// An entry of a character's `hair` in a scene file.
#include "scene/parts.h"

namespace keratin {
namespace {

HairMaterial read_strand_material(const JsonValue& json, HairMaterial material, std::optional<Model>& model) {
    const bool has_color = read_hair_material(json, material);
    std::filesystem::path file;
    if (!json["color_map"].read(file) || json.reader().failed()) return material;
    if (!model) {
        json["color_map"].reject("is read at the model's UVs, but the character has no model");
        return material;
    }
    if (!has_color) material.absorption = glm::vec3(0.0f);
    material.color_map = static_cast<std::int32_t>(model->textures.size());
    json["color_map"].take(model->textures.emplace_back(), load_texture(file));
    return material;
}

void read_method(const JsonValue& json, const SceneCharacter& character, HairMaterial& material) {
    json["draw"].read_enum(material.method, {"strands", "ribbons", "shells", "marched"});
    json["shells"].read(material.shells, {1, 64});
    json["fins"].read(material.fins);
    if (material.method >= HairMethod::shells && (!character.model || character.grooms.back().follicles.empty()))
        json["draw"].reject(R"(needs a model and its fur, from the key "fur" or from a .groom file)");
}

/// A number, `[root, tip]` or `{root, tip, variation}`.
void read_profile(const JsonValue& json, Profile& profile, Range range) {
    if (json.is(JsonNode::Type::object)) {
        json["root"].read(profile.root, range);
        json["tip"].read(profile.tip, range);
        json["variation"].read(profile.variation, zero_to_one);
    } else if (json.is(JsonNode::Type::array) && json.items().size() == 2) {
        json.items()[0].required().read(profile.root, range);
        json.items()[1].required().read(profile.tip, range);
    } else if (json.is(JsonNode::Type::number)) {
        if (json.read(profile.root, range)) profile.tip = profile.root;
    } else if (json) {
        json.reject(R"(must be a number, [root, tip] or {"root", "tip", "variation"})");
    }
}

StrandDynamics read_strand_dynamics(const JsonValue& json, StrandDynamics dynamics) {
    read_profile(json["stiffness"], dynamics.stiffness, zero_to_one);
    read_profile(json["bend"], dynamics.bend, {0.0, 10.0});
    read_profile(json["twist"], dynamics.twist, zero_to_one);
    read_profile(json["stretch"], dynamics.stretch, {0.0, 10.0});
    read_profile(json["clump"], dynamics.clump, zero_to_one);
    json["clump_spread"].read(dynamics.clump_spread, zero_to_one);
    json["drag"].read(dynamics.drag, at_least_zero);
    json["damping"].read(dynamics.damping, at_least_zero);
    json["hair_friction"].read(dynamics.hair_friction, at_least_zero);
    json["volume"].read(dynamics.volume, zero_to_one);
    json["goal_blend"].read(dynamics.goal_blend, zero_to_one);
    return dynamics;
}

StrandStyle read_style(const JsonValue& json) {
    StrandStyle style;
    read_profile(json["clump"], style.clump, zero_to_one);
    read_profile(json["curl"], style.curl, at_least_zero);
    json["curl_pitch"].read(style.curl_pitch, above_zero);
    read_profile(json["frizz"], style.frizz, at_least_zero);
    return style;
}

}  // namespace

void read_hair(const JsonValue& json, SceneCharacter& character, const ParallelFor& parallel_for) {
    read_groom(json, character, parallel_for);
    const Groom& groom = character.grooms.back();
    HairMaterial& material = character.hair_materials.emplace_back(read_strand_material(
        json["material"], json["fur"]["strokes"] ? HairMaterial{} : default_material(groom), character.model));
    json["taper"].read(material.taper, zero_to_one);
    read_method(json, character, material);
    StrandDynamics& dynamics =
        character.hair_dynamics.emplace_back(read_strand_dynamics(json["dynamics"], default_dynamics(groom)));
    json["simulate"].read(dynamics.simulate);
    character.hair_styles.push_back(read_style(json["style"]));
}

}  // namespace keratin
