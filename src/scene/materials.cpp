// A model's `material` and `materials` in a scene file.
#include "base/errors.h"
#include "scene/parts.h"

namespace keratin {
namespace {

void read_eye(const JsonValue& json, EyeMaterial& eye) {
    json["iris_color"].read(eye.iris_color, zero_to_one);
    if (json["iris_color"]) eye.inner_color = eye.iris_color;
    json["inner_color"].read(eye.inner_color, zero_to_one);
    json["iris_size"].read(eye.iris_size, {0.1, 0.95});
    json["pupil"].read(eye.pupil, {0.05, 0.95});
    json["limbus"].read(eye.limbus, zero_to_one);
    json["ior"].read(eye.ior, {1, 2});
    json["wrap"].read(eye.wrap, zero_to_one);
    json["veins"].read(eye.veins, zero_to_one);
    json["highlight_degrees"].read_degrees(eye.highlight_size, {0.6, 28.0});
    if (json["forward"].read(eye.forward) && glm::length(eye.forward) < 1e-9f) json["forward"].reject("has no length");
    json["map_iris"].read(eye.map_iris, {0.01, 1.0});
    json["map_pupil"].read(eye.map_pupil, {0.05, 0.95});
}

void read_lens(const JsonValue& json, LensMaterial& lens) {
    json["power"].read(lens.power, {-50, 50});
    json["thickness"].read(lens.thickness, zero_to_one);
    json["ior"].read(lens.ior, {1, 3});
    json["reflection"].read(lens.reflection, {0, 2});
}

/// Writes a scene's materials over those of a model, and loads each map once however many materials use it.
class MaterialReader {
public:
    explicit MaterialReader(std::vector<Texture>& textures) : textures_(textures) {}

    void read(const JsonValue& json, SurfaceMaterial& material) {
        json["type"].read_enum(material.shading, {"lambert", "standard", "hair", "skin", "eye", "lens"});
        // A file's own map is laid out for its UVs, and its colour is not that of clear glass.
        if (json["type"] && material.shading == SurfaceShading::eye) material.color_map = -1;
        if (json["type"] && material.shading == SurfaceShading::lens) material.color = glm::vec3(1.0f);
        const bool has_pigment = read_hair_material(json["hair"], material.hair);
        if (json["color"].read(material.color, zero_to_one)) {
            material.color_map = -1;
        } else if (json["color_map"] && material.color_map < 0) {
            material.color = glm::vec3(1.0f);  // The model's flat colour would tint the map that replaces it.
        }
        json["roughness"].read(material.roughness, zero_to_one);
        json["metallic"].read(material.metallic, zero_to_one);
        json["normal_scale"].read(material.normal_scale);
        read_map(json["color_map"], true, material.color_map);
        read_map(json["normal_map"], false, material.normal_map);
        read_map(json["roughness_map"], false, material.roughness_map);
        read_map(json["direction_map"], false, material.direction_map);
        read_heights(json, material.normal_map);
        read_skin(json["skin"], material.skin);
        read_eye(json["eye"], material.eye);
        read_lens(json["lens"], material.lens);
        json["facing_tint"].read(material.facing_tint, at_least_zero);
        json["facing_power"].read(material.facing_power, {0.1, 16.0});
        json["two_sided"].read(material.two_sided);
        json["alpha_cutoff"].read(material.alpha_cutoff, zero_to_one);
        json["softness"].read(material.softness, zero_to_one);
        json["sheen"].read(material.sheen, zero_to_one);
        if (material.shading != SurfaceShading::hair || !json["type"]) return;
        // Hair takes its colour from its pigment or from the surface's colour, unless the file gives both.
        if (!has_pigment) material.hair.absorption = glm::vec3(0.0f);
        if (has_pigment && !json["color"]) material.color = glm::vec3(1.0f);
    }

private:
    void read_skin(const JsonValue& json, SkinMaterial& skin) {
        json["method"].read_enum(skin.method, {"diffusion", "wrap", "ramp", "dawn"});
        json["scatter"].read(skin.scatter, {0.01, 20.0});
        json["mix"].read(skin.mix, zero_to_one);
        json["transmission"].read(skin.transmission, {0.0, 20.0});
        json["specular"].read(skin.specular, {0.0, 20.0});
        json["side_specular"].read(skin.side_specular, {0.0, 20.0});
        json["blood_color"].read(skin.blood_color, zero_to_one);
        json["wrap"].read(skin.wrap, zero_to_one);
        read_map(json["shininess_map"], false, skin.shininess_map);
        read_map(json["ramp_map"], true, skin.ramp_map);
        read_map(json["blood_map"], true, skin.blood_map);
        read_map(json["transmission_map"], false, skin.transmission_map);
    }

    void read_heights(const JsonValue& json, std::int32_t& normal_map) {
        float depth = 0.002f;
        json["height_depth"].read(depth);
        std::filesystem::path file;
        if (json["height_map"] && json["normal_map"])
            json.reject(R"(has both "height_map" and "normal_map"; give one)");
        if (!json["height_map"].read(file) || json.reader().failed()) return;
        const auto [entry, is_new] = reliefs_.try_emplace({file, depth}, static_cast<std::int32_t>(textures_.size()));
        normal_map = entry->second;
        if (Texture heights; is_new && json["height_map"].take(heights, load_texture(file, false)))
            json["height_map"].take(textures_.emplace_back(), normals_from_heights(heights, depth));
    }

    void read_map(const JsonValue& json, bool srgb, std::int32_t& index) {
        if (json.is(JsonNode::Type::null)) index = -1;
        std::filesystem::path file;
        if (!json.read(file) || json.reader().failed()) return;
        const auto [entry, is_new] = loaded_.try_emplace({file, srgb}, static_cast<std::int32_t>(textures_.size()));
        if (is_new) json.take(textures_.emplace_back(), load_texture(file, srgb));
        index = entry->second;
    }

    std::vector<Texture>& textures_;
    std::map<std::pair<std::filesystem::path, bool>, std::int32_t> loaded_;
    std::map<std::pair<std::filesystem::path, float>, std::int32_t> reliefs_;
};

/// Its vertices stay, with no triangles.
void drop_material(std::uint32_t material, Mesh& mesh) {
    Mesh kept;
    for (const MeshPart& part : mesh.parts) {
        if (part.material == material) continue;
        kept.parts.push_back({static_cast<std::uint32_t>(kept.indices.size()), part.index_count, part.material});
        for (std::uint32_t i = part.first_index; i < part.first_index + part.index_count; ++i) {
            kept.indices.push_back(mesh.indices[i]);
            if (!mesh.joined.empty() && i % 3 == 0) kept.joined.push_back(mesh.joined[i / 3]);
        }
    }
    mesh.indices = std::move(kept.indices);
    mesh.parts = std::move(kept.parts);
    mesh.joined = std::move(kept.joined);
}

}  // namespace

void read_materials(const JsonValue& json, Model& model) {
    MaterialReader reader(model.textures);
    for (SurfaceMaterial& material : model.materials) reader.read(json["material"], material);
    const std::vector<JsonValue> each = json["materials"].items();
    const std::vector<std::string_view> names(model.material_names.begin(), model.material_names.end());
    for (std::size_t i = 0; i < each.size(); ++i) {
        const std::size_t index = each[i]["name"] ? each[i]["name"].one_of(names).value_or(0) : i;
        if (index >= model.materials.size()) {
            json["materials"].reject(text("has ", each.size(), " entries but the model has ", model.materials.size()));
            return;
        }
        reader.read(each[i], model.materials[index]);
        if (bool drops = false; each[i]["drop"].read(drops) && drops)
            drop_material(static_cast<std::uint32_t>(index), model.mesh);
    }
    if (model.mesh.indices.empty()) json["materials"].reject("drops every triangle of the model");
}

}  // namespace keratin
