// A model's `material` and `materials` in a scene file.
#include "base/errors.h"
#include "scene/marks.h"
#include "scene/parts.h"

namespace keratin {
namespace {

void read_eye(const JsonValue& json, EyeMaterial& eye) {
    json.read(keys::eye(), eye);
    if (json["iris_color"] && !json["inner_color"]) eye.inner_color = eye.iris_color;
    if (glm::length(eye.forward) < 1e-9f) json["forward"].reject("has no length");
}

/// Writes a scene's materials over those of a model, and loads each map once however many materials use it.
class MaterialReader {
public:
    explicit MaterialReader(std::vector<Texture>& textures) : textures_(textures) {}

    void read(const JsonValue& json, SurfaceMaterial& material) {
        json.read(keys::surface(), material);
        read_color(json, material);
        const bool has_pigment = read_hair_material(json["hair"], material.hair);
        read_map(json["normal_map"], false, material.normal_map);
        read_map(json["roughness_map"], false, material.roughness_map);
        read_map(json["direction_map"], false, material.direction_map);
        read_heights(json, material.normal_map);
        read_skin(json["skin"], material.skin);
        read_eye(json["eye"], material.eye);
        json["lens"].read(keys::lens(), material.lens);
        if (material.shading != SurfaceShading::hair || !json["type"]) return;
        // Hair takes its colour from its pigment or from the surface's colour, unless the file gives both.
        if (!has_pigment) material.hair.absorption = glm::vec3(0.0f);
        if (has_pigment && !json["color"]) material.color = glm::vec3(1.0f);
    }

private:
    void read_color(const JsonValue& json, SurfaceMaterial& material) {
        const JsonValue map = json["color_map"];
        const auto becomes = [&](SurfaceShading shading) { return json["type"] && material.shading == shading; };
        if (becomes(SurfaceShading::lens) && !json["color"]) material.color = glm::vec3(1.0f);
        if (bool keeps = false; map.is(JsonNode::Type::boolean) && map.read(keeps)) {
            if (!keeps) material.color_map = -1;
            return;
        }
        // A file's own map is laid out for its UVs, which an eye does not use.
        if (json["color"] || becomes(SurfaceShading::eye)) material.color_map = -1;
        const bool was_flat = material.color_map < 0;
        read_map(map, true, material.color_map);
        // The model's flat colour would tint the map that replaces it.
        if (was_flat && material.color_map >= 0 && !json["color"]) material.color = glm::vec3(1.0f);
    }

    void read_skin(const JsonValue& json, SkinMaterial& skin) {
        json.read(keys::skin(), skin);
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
        if (!json["height_map"].read(file)) return;
        const auto [entry, is_new] = reliefs_.try_emplace({file, depth}, -1);
        if (const std::optional<Texture> heights = is_new ? read_picture(json["height_map"], false) : std::nullopt) {
            if (Texture normals; json["height_map"].take(normals, normals_from_heights(*heights, depth)))
                entry->second = add(std::move(normals));
        }
        if (entry->second >= 0) normal_map = entry->second;
    }

    void read_map(const JsonValue& json, bool srgb, std::int32_t& index) {
        if (json.is(JsonNode::Type::null)) index = -1;
        std::filesystem::path file;
        if (!json.read(file)) return;
        const auto [entry, is_new] = loaded_.try_emplace({file, srgb}, -1);
        if (std::optional<Texture> map = is_new ? read_picture(json, srgb) : std::nullopt)
            entry->second = add(*std::move(map));
        index = entry->second;
    }

    std::int32_t add(Texture texture) {
        textures_.push_back(std::move(texture));
        return static_cast<std::int32_t>(textures_.size() - 1);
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

void read_material(const JsonValue& json, Model& model) {
    MaterialReader reader(model.textures);
    for (SurfaceMaterial& material : model.materials) reader.read(json["material"], material);
}

void read_materials(const JsonValue& json, Model& model) {
    MaterialReader reader(model.textures);
    const std::vector<JsonValue> each = json["materials"].items();
    const std::vector<std::string_view> names(model.material_names.begin(), model.material_names.end());
    for (std::size_t i = 0; i < each.size(); ++i) {
        if (each[i]["name"] && each[i]["index"]) each[i].reject(R"(has both "name" and "index"; give one)");
        auto index = static_cast<std::uint32_t>(each[i]["name"] ? each[i]["name"].one_of(names).value_or(0) : i);
        each[i]["index"].read(index, {0.0, static_cast<double>(model.materials.size()) - 1});
        if (index >= model.materials.size()) {
            json["materials"].reject(text("has ", each.size(), " entries but the model has ", model.materials.size()));
            return;
        }
        if (each[i]) json["materials"].note_origin(index, {i});
        reader.read(each[i], model.materials[index]);
        if (bool drops = false; each[i]["drop"].read(drops) && drops) drop_material(index, model.mesh);
    }
    if (model.mesh.indices.empty()) json["materials"].reject("drops every triangle of the model");
}

}  // namespace keratin
