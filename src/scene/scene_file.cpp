// The top level of a scene file, and the scene that stands around a lone model or groom.
#include <algorithm>

#include "base/errors.h"
#include "io/files.h"
#include "io/unicode.h"
#include "scene/file_kind.h"
#include "scene/framing.h"
#include "scene/parts.h"

namespace keratin {
namespace {

constexpr std::uint32_t newest_version = 1;
constexpr Range force_range{-1e6, 1e6};

/// A sparse groom of the default brown is lost against dark grey.
constexpr glm::vec3 blond{0.126f, 0.209f, 0.411f};

void check_version(const JsonValue& json) {
    std::uint32_t version = newest_version;
    json.read(version, {.low = 1.0});
    if (version > newest_version) {
        json.reject(text("is ", version, ", but this release of Keratin reads only up to version ", newest_version));
    }
}

void read_render(const JsonValue& json, Scene& scene) {
    json["multiple_scattering"].read(scene.render.multiple_scattering);
    json["shadow_size"].read(scene.render.shadow_size, {16, 2048});
    json["hair_shadow_size"].read(scene.render.hair_shadow_size, {16, 512});
    json["shadow_softness"].read(scene.render.shadow_softness, at_least_zero);
    json["shadow_method"].read_enum(scene.render.shadow_method, {"deep_opacity", "pcf", "absorption_pcf",
                                                                 "multi_layer_pcf", "convolution", "opacity", "deep"});
    json["pcf_taps"].read(scene.render.pcf_taps, {1, 225});
    json["shadow_strands"].read(scene.render.shadow_strands, {0.01, 1.0});
    json["hair_memory_mib"].read(scene.render.hair_memory_mib, {1, 256});
    json["fur_light_buffer"].read(scene.render.fur_light_buffer);
    json["fur_rim"].read(scene.render.fur_rim, at_least_zero);
    json["skin_map_size"].read(scene.render.skin_map_size, {16, 2048});
    json["subdivision_error"].read(scene.render.subdivision_error, {0, 100});
    json["samples"].read(scene.samples, at_least_zero);
    if (scene.samples != 1 && scene.samples != 4) json["samples"].reject("must be 1 or 4");
}

PostSettings read_post(const JsonValue& post, const JsonValue& background, const glm::vec3& environment) {
    PostSettings settings{.background = environment};
    post["tone_mapping"].read_enum(settings.tone_mapping, {"neutral", "filmic", "clamp"});
    post["exposure"].read(settings.exposure, {-20, 20});
    post["auto_exposure"].read(settings.auto_exposure, zero_to_one);
    post["adaptation"].read(settings.adaptation, at_least_zero);
    post["softening"].read(settings.softening, zero_to_one);
    post["glow"].read(settings.glow, at_least_zero);
    post["glow_threshold"].read(settings.glow_threshold, at_least_zero);
    post["blur_size"].read(settings.blur_size, {0.0, 0.1});
    post["shafts"].read(settings.shafts, at_least_zero);
    post["shaft_x"].read(settings.shaft_source.x, {-10, 10});
    post["shaft_y"].read(settings.shaft_source.y, {-10, 10});
    post["shaft_color"].read(settings.shaft_color, at_least_zero);
    background["color"].read(settings.background, at_least_zero);
    background["falloff"].read(settings.background_falloff, zero_to_one);
    background["transparent"].read(settings.transparent);
    return settings;
}

Fog read_fog(const JsonValue& json, const glm::vec3& background) {
    Fog fog{.color = background};
    json["density"].read(fog.density, at_least_zero);
    json["color"].read(fog.color, at_least_zero);
    json["level"].read(fog.level);
    json["falloff"].read(fog.falloff, at_least_zero);
    return fog;
}

Wind read_wind(const JsonValue& json) {
    Wind wind;
    json["velocity"].read(wind.velocity, force_range);
    json["gusts"].read(wind.gusts, zero_to_one);
    json["turbulence"].read(wind.turbulence, at_least_zero);
    json["eddy_size"].read(wind.eddy_size, above_zero);
    return wind;
}

Water read_water(const JsonValue& json) {
    Water water;
    json["level"].read(water.level);
    json["buoyancy"].read(water.buoyancy, {0.0, 10.0});
    json["drag"].read(water.drag, at_least_zero);
    return water;
}

Scene read_scene(const JsonValue& json, const LoadOptions& options) {
    Scene scene;
    check_version(json["version"]);
    read_lighting(json, scene);
    read_render(json["render"], scene);
    scene.post = read_post(json["post"], json["background"],
                           scene.environment_map.pixels.empty() ? scene.environment : glm::vec3(0.0f));
    scene.fog = read_fog(json["fog"], scene.post.background);
    json["gravity"].read(scene.forces.gravity, force_range);
    scene.forces.wind = read_wind(json["wind"]);
    if (const JsonValue water = json["water"]) scene.forces.water = read_water(water);
    for (const JsonValue& character : json["characters"].items()) {
        scene.characters.push_back(read_character(character, options));
    }
    scene.camera = read_camera(json["camera"], scene.characters);
    if (!json["lights"] && !json["environment"]) scene.lights = three_point_lights(scene.camera);
    read_passes(json, scene);
    return scene;
}

Result<Scene> load_scene_file(const std::filesystem::path& file, const LoadOptions& options) {
    std::vector<std::byte> bytes;
    KERATIN_TRY(assign(bytes, read_file(file)));
    const Result<JsonNode> tree = parse_json(to_utf8(bytes));
    if (!tree) return fail(file.string(), ": ", tree.error().message);
    if (tree->type != JsonNode::Type::object) return fail(file.string(), ": a scene must be an object, in { }");
    JsonReader reader(file, *tree, options.log);
    Scene scene = read_scene(reader.root(), options);
    KERATIN_TRY(reader.finish());
    return scene;
}

/// Its units are unknown, so it keeps them, and hair does not move under a gravity that may be far off.
Result<SceneCharacter> load_lone_character(const std::filesystem::path& file, FileKind kind, const Log& log) {
    SceneCharacter character{.name = file.stem().string()};
    if (kind == FileKind::model) {
        KERATIN_TRY(assign(character.model, load_model(file, {.log = log})));
        character.clip = character.model->clips.empty() ? -1 : 0;
    } else {
        KERATIN_TRY(assign(character.grooms.emplace_back(), load_groom(file)));
        HairMaterial& material = character.hair_materials.emplace_back(default_material(character.grooms[0]));
        material.width_scale = visible_width_scale(character.grooms[0]);
        if (character.grooms[0].colors.empty()) material.absorption = blond;
        character.hair_dynamics.push_back({.simulate = false});
        character.hair_styles.emplace_back();
        character.hair_goals.emplace_back();
    }
    return character;
}

}  // namespace

Camera read_camera(const JsonValue& json, std::span<const SceneCharacter> characters) {
    Camera camera;
    json["fov_y_degrees"].read_degrees(camera.fov_y, {0.01, 179.0});
    if (json.reader().failed()) return camera;
    if (!json["position"] || !json["target"]) camera = frame_characters(characters, camera.fov_y);
    const glm::vec3 offset = camera.position - camera.target;
    if (json["target"].read(camera.target)) camera.position = camera.target + offset;
    json["position"].read(camera.position);
    if (glm::distance(camera.position, camera.target) == 0.0f) json.reject("its position and target must differ");
    return camera;
}

Result<Scene> load_scene(const std::filesystem::path& file, const LoadOptions& options) {
    const Result<FileKind> kind = file_kind(file);
    KERATIN_TRY(kind);
    if (*kind == FileKind::scene) return load_scene_file(file, options);

    Scene scene{.environment = glm::vec3(0.12f), .post = {.background = glm::vec3(0.06f), .background_falloff = 0.4f}};
    KERATIN_TRY(assign(scene.characters.emplace_back(), load_lone_character(file, *kind, options.log)));
    scene.camera = frame_characters(scene.characters, scene.camera.fov_y);
    scene.lights = three_point_lights(scene.camera);
    return scene;
}

}  // namespace keratin
