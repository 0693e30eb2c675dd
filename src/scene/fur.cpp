// The `fur` of a `hair` entry in a scene file, and fur for a character that has none.
#include <keratin/fur.h>

#include "base/errors.h"
#include "scene/parts.h"

namespace keratin {
namespace {

void read_fur_map(const JsonValue& json, bool srgb, Texture& map) {
    if (std::filesystem::path file; json.read(file) && !json.reader().failed())
        json.take(map, load_texture(file, srgb));
}

/// A number, or `{value, variation, map}`. A map alone spans up to `full`.
void read_fur_value(const JsonValue& json, FurValue& target, Range range, float full, float unit = 1) {
    const bool is_object = json.is(JsonNode::Type::object);
    if (is_object) {
        json["variation"].read(target.variation, zero_to_one);
        read_fur_map(json["map"], false, target.map);
        if (json["map"]) target.value = full;
    }
    if (float value = 0; (is_object ? json["value"] : json).read(value, range)) target.value = value * unit;
}

/// A colour, or `{value, map}`.
void read_fur_color(const JsonValue& json, FurColor& target) {
    const bool is_object = json.is(JsonNode::Type::object);
    if (is_object) read_fur_map(json["map"], true, target.map);
    if (json) target.value = glm::vec3(1.0f);
    (is_object ? json["value"] : json).read(target.value, zero_to_one);
}

void read_volume(const JsonValue& json, FurVolume& volume) {
    json["size"].read(volume.size, {16, 1024});
    json["slices"].read(volume.slices, {2, 32});
    json["width"].read(volume.width, {0.25, 16.0});
    json["density"].read(volume.density, {10.0, 4000.0});
    json["comb"].read(volume.comb, {0.0, 2.0});
    json["curl"].read(volume.curl, zero_to_one);
    json["noise"].read(volume.noise, zero_to_one);
    json["gravity"].read(volume.gravity, zero_to_one);
    json["clump"].read(volume.clump, zero_to_one);
    json["seed"].read(volume.seed, at_least_zero);
}

/// By its name, or as a number that may vary.
void read_hair_type(const JsonValue& json, FurValue& type) {
    if (!json.is(JsonNode::Type::string)) return read_fur_value(json, type, {0, 3}, 3);
    type.value = static_cast<float>(json.one_of({"straight", "wavy", "curly", "coarse"}).value_or(0));
}

/// A mark keeps the radius and the direction of the one before, unless it has its own.
void read_stroke(const JsonValue& json, std::vector<FurStroke>& strokes) {
    FurStroke stroke;
    FurMark mark;
    json["aimed"].read(stroke.aimed);
    for (const JsonValue& each : json["marks"].required().items()) {
        each["position"].required().read(mark.position);
        each["radius"].read(mark.radius, above_zero);
        each["direction"].read(mark.direction);
        stroke.marks.push_back(mark);
    }
    strokes.push_back(stroke);
    if (bool mirrors = false; !json["mirror"].read(mirrors) || !mirrors) return;
    for (FurMark& each : stroke.marks) {
        each.position.x = -each.position.x;
        each.direction.x = -each.direction.x;
    }
    strokes.push_back(stroke);
}

/// Single hairs that take all their colour from their material.
FurOptions facial_hair() {
    return {.strands = 1000,
            .length = {0.006f, 0.3f},
            .root_width = {1e-4f},
            .clump = {},
            .root_color = {},
            .skin_color = false,
            .shape = {.points = 4}};
}

}  // namespace

Groom read_fur(const JsonValue& json, const Model* model, const ParallelFor& parallel_for) {
    if (!model) json.reject("the character has no model for it to grow on");
    if (!model || json.reader().failed()) return {};
    FurOptions options = json["strokes"] ? facial_hair() : natural_fur(*model);
    options.parallel_for = parallel_for;
    for (const JsonValue& stroke : json["strokes"].items()) read_stroke(stroke, options.strokes);
    json["strands"].read(options.strands, {1, 4e6});
    json["seed"].read(options.seed, at_least_zero);
    if (json["materials"]) options.materials.clear();
    for (const JsonValue& index : json["materials"].items()) {
        index.required().read(options.materials.emplace_back(),
                              {0.0, static_cast<double>(model->materials.size()) - 1});
    }
    const float degree = glm::radians(1.0f);
    read_fur_value(json["length"], options.length, above_zero, options.length.value);
    read_fur_value(json["baldness"], options.baldness, zero_to_one, 1);
    read_fur_value(json["root_width"], options.root_width, at_least_zero, 0);
    read_fur_value(json["tip_width"], options.tip_width, zero_to_one, 1);
    read_fur_value(json["azimuth_degrees"], options.azimuth, {-360, 360}, 360 * degree, degree);
    read_fur_value(json["elevation_degrees"], options.elevation, {0, 90}, 90 * degree, degree);
    read_fur_value(json["clump"], options.clump, zero_to_one, 1);
    read_fur_value(json["frizz"], options.frizz, zero_to_one, 1);
    read_fur_value(json["curl"], options.curl, zero_to_one, 1);
    read_fur_value(json["stiffness"], options.stiffness, at_least_zero, 1);
    read_fur_value(json["weight"], options.weight, {0.01, 100.0}, 1);
    read_fur_value(json["bounce"], options.bounce, zero_to_one, 1);
    read_hair_type(json["type"], options.type);
    read_fur_color(json["root_color"], options.root_color);
    read_fur_color(json["tip_color"], options.tip_color);
    json["skin_color"].read(options.skin_color);
    json["fit_to_body"].read(options.fit_to_body);
    if (glm::vec3 nose{0.0f}; json["nose"].read(nose)) options.nose = nose;
    if (json["lie"].one_of({"from_nose", "down_texture"}) == 1u) options.nose.reset();
    json["points"].read(options.shape.points, {2, 64});
    json["guides"].read(options.shape.guides, {.low = 1.0});
    json["clump_size"].read(options.shape.clump_size, {.low = 1.0});
    read_volume(json["volume"], options.shape.volume);

    Groom groom;
    if (!json.reader().failed()) json.take(groom, grow_fur(*model, options));
    return groom;
}

HairMaterial default_material(const Groom& groom) {
    if (groom.colors.empty()) return {};
    // The hollow core of an animal's hair scatters light to all sides, as a matte cylinder does.
    return {.shading = HairShading::kajiya_kay,
            .absorption = glm::vec3(0.0f),
            .longitudinal_roughness = 0.4f,
            .ior = 1.35f,
            .variation = 0.25f};
}

StrandDynamics default_dynamics(const Groom& groom) {
    if (groom.follicles.empty()) return {};
    // Stiffness is a frequency, so unlike bend it suits a model in any units.
    return {.stiffness = {0.8f, 0.6f, 0.2f}, .bend = {}, .damping = 10};
}

Result<> add_fur(SceneCharacter& character, const ParallelFor& parallel_for) {
    if (!character.model) return fail("there is no model for fur to grow on");
    KERATIN_TRY(within("the model", validate(*character.model)));
    FurOptions options = natural_fur(*character.model);
    options.parallel_for = parallel_for;
    Result<Groom> fur = grow_fur(*character.model, options);
    KERATIN_TRY(fur);
    for (SurfaceMaterial& skin : character.model->materials) {
        if (skin.shading == SurfaceShading::standard) skin.shading = SurfaceShading::lambert;
    }
    character.hair_materials.push_back(default_material(*fur));
    character.hair_dynamics.push_back(default_dynamics(*fur));
    character.hair_styles.emplace_back();
    character.hair_goals.emplace_back();
    character.grooms.push_back(*std::move(fur));
    return {};
}

}  // namespace keratin
