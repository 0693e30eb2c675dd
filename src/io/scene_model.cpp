// A character's `model` in a scene file.
#include <algorithm>

#include "base/errors.h"
#include "io/scene_parts.h"

namespace keratin {
namespace {

/// Writes a scene's materials over those of a model, and loads each map once however many materials use it.
class MaterialReader {
public:
    explicit MaterialReader(std::vector<Texture>& textures) : textures_(textures) {}

    void read(const JsonValue& json, SurfaceMaterial& material) {
        json["type"].read_enum(material.shading, {"lambert", "standard", "hair", "skin"});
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

void read_materials(const JsonValue& json, Model& model) {
    MaterialReader reader(model.textures);
    for (SurfaceMaterial& material : model.materials) reader.read(json["material"], material);
    const std::vector<JsonValue> each = json["materials"].items();
    if (each.size() > model.materials.size()) {
        json["materials"].reject(text("has ", each.size(), " entries but the model has ", model.materials.size()));
        return;
    }
    for (std::size_t i = 0; i < each.size(); ++i) reader.read(each[i], model.materials[i]);
}

bool load_named_model(const JsonValue& name, const ImportOptions& options, Model& model) {
    std::filesystem::path file;
    return name.required().read(file) && !name.reader().failed() && name.take(model, load_model(file, options));
}

void read_keyframes(const JsonValue& json, const ImportOptions& options, Model& model) {
    float fps = 24.0f;
    Interpolation interpolation = Interpolation::linear;
    json["fps"].read(fps, above_zero);
    json["interpolation"].read_enum(interpolation, {"step", "linear", "cubic"});

    std::vector<std::vector<Vertex>> meshes;
    for (const JsonValue& name : json["files"].required().items()) {
        Model frame;
        if (!read_shape_file(name, options, frame)) return;
        if (frame.mesh.indices != model.mesh.indices || frame.mesh.vertices.size() != model.mesh.vertices.size()) {
            name.reject("must have the same vertices and triangles as the model, in the same order");
        }
        meshes.push_back(std::move(frame.mesh.vertices));
    }
    std::vector<MeshKeyframe> keyframes(meshes.size());
    for (std::size_t i = 0; i < meshes.size(); ++i) keyframes[i] = {static_cast<float>(i) / fps, meshes[i]};
    const Result<> added = add_keyframe_clip(model, "keyframes", keyframes, interpolation);
    if (!added) json["files"].reject(added.error().message);
}

void read_clip(const JsonValue& json, const std::vector<Clip>& clips, std::int32_t& clip) {
    std::uint32_t index = 0;
    if (!json) {
        if (json.is(JsonNode::Type::null)) clip = -1;
    } else if (clips.empty()) {
        json.reject("the model has no clips");
    } else if (json.is(JsonNode::Type::string)) {
        std::vector<std::string_view> names(clips.size());
        std::ranges::transform(clips, names.begin(), &Clip::name);
        json.read_enum(clip, names);
    } else if (json.read(index, {0.0, static_cast<double>(clips.size() - 1)})) {
        clip = static_cast<std::int32_t>(index);
    }
}

}  // namespace

ImportOptions read_import_options(const JsonValue& json) {
    ImportOptions options{.log = json.reader().log()};
    json["scale"].read(options.scale, above_zero);
    json["up"].read_enum(options.up, {"y", "z"});
    return options;
}

bool read_shape_file(const JsonValue& name, ImportOptions options, Model& model) {
    options.log = {};
    return load_named_model(name, options, model);
}

void read_model(const JsonValue& json, SceneCharacter& character) {
    const ImportOptions options = read_import_options(json);
    json["skinning"].read_enum(character.skinning, {"linear", "dual_quaternion"});
    json["clip_speed"].read(character.clip_speed);
    Model& model = character.model.emplace();
    if (!load_named_model(json["file"], options, model)) return;

    if (bool flips = false; json["flip_v"].read(flips) && flips) {
        for (Vertex& vertex : model.mesh.vertices) {
            vertex.v = 1 - vertex.v;
            vertex.tangent.w = -vertex.tangent.w;
        }
    }
    character.clip = model.clips.empty() ? -1 : 0;
    if (const JsonValue keyframes = json["keyframes"]) {
        character.clip = static_cast<std::int32_t>(model.clips.size());
        read_keyframes(keyframes, options, model);
    }
    read_clip(json["clip"], model.clips, character.clip);
    read_materials(json, model);
}

}  // namespace keratin
