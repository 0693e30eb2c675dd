// An entry of a character's `hair` in a scene file.
#include <algorithm>

#include "base/texels.h"
#include "scene/marks.h"
#include "scene/parts.h"

namespace keratin {
namespace {

/// With no model to hold the map, it dyes the groom itself.
void dye_by_own_uvs(const Texture& map, Groom& groom) {
    groom.colors.resize(groom.strand_count());
    groom.point_colors.clear();
    for (std::size_t i = 0; i < groom.colors.size(); ++i) {
        const glm::vec3 dye = glm::clamp(sample_texture(map, groom.uvs[i]), 0.0f, 1.0f);
        groom.colors[i] = {dye * groom.colors[i].root, dye * groom.colors[i].tip};
    }
}

/// A file's one colour for all of its hair is only a default, which a pigment replaces.
void drop_plain_color(Groom& groom) {
    const auto is_first = [&](const StrandColors& each) {
        return each.root == groom.colors[0].root && each.tip == each.root;
    };
    if (!groom.follicles.empty() || !std::ranges::all_of(groom.colors, is_first)) return;
    groom.colors.clear();
    groom.point_colors.clear();
}

void read_strand_material(const JsonValue& json, SceneCharacter& character, HairMaterial& material) {
    Groom& groom = character.grooms.back();
    const bool has_pigment = read_hair_material(json, material);
    if (has_pigment && material.absorption != glm::vec3(0.0f)) drop_plain_color(groom);
    if (json["color_map"] && !character.model && groom.uvs.empty())
        json["color_map"].reject("is read at the model's UVs, but the character has no model, and the groom no UVs");
    std::optional<Texture> map = read_picture(json["color_map"], true);
    if (!map) return;
    if (!has_pigment) material.absorption = glm::vec3(0.0f);
    if (!character.model) return dye_by_own_uvs(*map, groom);
    material.color_map = static_cast<std::int32_t>(character.model->textures.size());
    character.model->textures.push_back(*std::move(map));
}

}  // namespace

void read_hair(const JsonValue& json, SceneCharacter& character, const ParallelFor& parallel_for) {
    read_groom(json, character, parallel_for);
    const Groom& groom = character.grooms.back();
    HairMaterial& material =
        character.hair_materials.emplace_back(json["fur"]["strokes"] ? HairMaterial{} : default_material(groom));
    read_strand_material(json["material"], character, material);
    json.read(keys::hair(), material);
    if (material.method >= HairMethod::shells && (!character.model || groom.follicles.empty()))
        json["draw"].reject(R"(needs a model and its fur, from the key "fur" or from a .groom file)");

    StrandDynamics& dynamics = character.hair_dynamics.emplace_back(default_dynamics(groom));
    json["dynamics"].read(keys::dynamics(), dynamics);
    json["simulate"].read(dynamics.simulate);
    json["style"].read(keys::style(), character.hair_styles.emplace_back());
}

}  // namespace keratin
