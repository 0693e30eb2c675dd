#include "scene/settings.h"

#include <algorithm>

#include "base/errors.h"
#include "io/unicode.h"
#include "keys/json_text.h"

namespace keratin {
namespace {

using Form = Setting::Form;

Setting leaf(const char* name, std::string json) {
    return {name, Form::value, std::move(json)};
}

Setting leaf(const char* name, const glm::vec3& vector) {
    return leaf(name, json_numbers({&vector.x, 3}));
}

Setting leaf(const char* name, float number) {
    return leaf(name, json_number(number));
}

Setting angle_leaf(const char* name, float radians) {
    return leaf(name, keys::json_of({keys::Kind::degrees, name}, &radians));
}

/// Every key of the table that has a field, and then some more.
template <typename T>
Setting group(const char* name, const keys::Table<T>& table, const T& object,
              std::initializer_list<Setting> more = {}) {
    Setting made{name};
    for (const keys::Key& key : table.keys) {
        if (key.field) made.children.push_back(leaf(key.name, keys::json_of(key, table.field(key, object))));
    }
    made.children.insert(made.children.end(), more);
    return made;
}

Setting list_of(const char* name, Form form, std::size_t count, const std::function<Setting(std::size_t)>& item) {
    Setting made{name, form};
    for (std::size_t i = 0; i < count; ++i) made.children.push_back(item(i));
    return made;
}

void drop(Setting& object, std::initializer_list<std::string_view> names) {
    std::erase_if(object.children, [&](const Setting& each) { return std::ranges::count(names, each.name) > 0; });
}

Setting light_settings(const Light& light) {
    Setting made =
        group("", keys::light(), light, {leaf("position", light.position), leaf("direction", light.direction)});
    if (light.type != LightType::spot) drop(made, {"outer_degrees", "inner_degrees"});
    if (light.type != LightType::spot) drop(made, {light.type == LightType::point ? "direction" : "position"});
    return made;
}

Setting fibre_settings(const char* name, const HairMaterial& material) {
    Setting made = group(name, keys::fibre(), material, {leaf("absorption", material.absorption)});
    if (const std::optional<glm::vec3>& tip = material.tip_absorption)
        made.children.push_back(
            {"tip", Form::object, "", {leaf("absorption", *tip), leaf("start", material.tip_start)}});
    return made;
}

Setting surface_settings(const Model& model, std::size_t index) {
    const SurfaceMaterial& material = model.materials[index];
    const bool named = index < model.material_names.size() && !model.material_names[index].empty() &&
                       std::ranges::count(model.material_names, model.material_names[index]) == 1 &&
                       printable(model.material_names[index]) == model.material_names[index];
    Setting made = group("", keys::surface(), material,
                         {group("skin", keys::skin(), material.skin), group("eye", keys::eye(), material.eye),
                          group("lens", keys::lens(), material.lens), fibre_settings("hair", material.hair)});
    if (material.color_map >= 0) made.children.push_back(leaf("color_map", "true"));
    made.children.insert(made.children.begin(),
                         named ? leaf("name", json_string(model.material_names[index])) : leaf("index", text(index)));
    return made;
}

Setting model_settings(const SceneCharacter& character) {
    const Model& model = *character.model;
    return group("model", keys::model(), character,
                 {leaf("clip", character.clip < 0 ? "null" : text(character.clip)),
                  list_of("materials", Form::overlay, model.materials.size(),
                          [&](std::size_t i) { return surface_settings(model, i); })});
}

Setting hair_settings(const SceneCharacter& character, std::size_t i) {
    return group("", keys::hair(), character.hair_materials[i],
                 {fibre_settings("material", character.hair_materials[i]),
                  leaf("simulate", character.hair_dynamics[i].simulate ? "true" : "false"),
                  group("dynamics", keys::dynamics(), character.hair_dynamics[i]),
                  group("style", keys::style(), character.hair_styles[i])});
}

Setting collider_settings(const SceneCharacter& character, const Collider& collider) {
    std::vector<Setting> own;
    if (collider.shape == ColliderShape::plane) {
        own = {leaf("type", R"("plane")"), leaf("point", collider.start), leaf("normal", collider.normal),
               leaf("margin", collider.radius)};
    } else if (collider.shape == ColliderShape::field) {
        own = {leaf("type", R"("field")"), leaf("margin", collider.radius)};
    } else if (collider.start == collider.end && !collider.end_radius) {
        own = {leaf("type", R"("sphere")"), leaf("center", collider.start), leaf("radius", collider.radius)};
    } else {
        own = {leaf("type", R"("capsule")"), leaf("start", collider.start), leaf("end", collider.end),
               leaf("radius", collider.radius)};
        if (collider.end_radius) own.push_back(leaf("end_radius", *collider.end_radius));
    }
    if (collider.bone == in_world) own.push_back(leaf("world", "true"));
    if (collider.bone >= 0) {
        const Skeleton& skeleton = character.model->skeleton;
        const Joint& joint = skeleton.joints[skeleton.bones[static_cast<std::size_t>(collider.bone)].joint];
        own.push_back(leaf("bone", json_string(joint.name)));
    }
    Setting made = group("", keys::collider(), collider);
    made.children.insert(made.children.begin(), own.begin(), own.end());
    return made;
}

Setting character_settings(const SceneCharacter& character) {
    const SceneGaze& gaze = character.gaze;
    const Setting at = gaze.attention == Attention::point    ? leaf("at", gaze.point)
                       : gaze.attention == Attention::camera ? leaf("at", R"("camera")")
                                                             : leaf("at", R"("ahead")");
    const auto cloth = [&](std::size_t i) {
        Setting made = group("", keys::cloth(), character.cloth_dynamics[i]);
        made.children.insert(made.children.begin(), leaf("part", text(character.cloths[i].part)));
        return made;
    };
    const auto copy = [&](std::size_t i) { return group("", keys::copy(), character.copies[i]); };
    Setting made =
        group("", keys::character(), character,
              {
                  list_of("copies", Form::fixed_list, character.copies.size(), copy),
                  group("motion", keys::motion(), character.shake),
                  group("control", keys::control(), character.control),
                  group("gaze", keys::gaze(), gaze, {at}),
                  {"wet", Form::object, "", {leaf("value", character.soiling.wet)}},
                  {"dirt",
                   Form::object,
                   "",
                   {leaf("value", character.soiling.dirt), leaf("color", character.soiling.dirt_color)}},
                  list_of("hair", Form::fixed_list, character.grooms.size(),
                          [&](std::size_t i) { return hair_settings(character, i); }),
                  list_of("cloth", Form::overlay, character.cloths.size(), cloth),
                  list_of("colliders", Form::open_list, character.colliders.size(),
                          [&](std::size_t i) { return collider_settings(character, character.colliders[i]); }),
              });
    if (character.model) made.children.push_back(model_settings(character));
    return made;
}

Setting pass_settings(const ScenePass& pass) {
    const auto parameter = [&](std::size_t i) {
        const PassParameter& each = pass.parameters[i];
        return Setting{.children = {each.is_color ? leaf("value", each.value) : leaf("value", each.value.x)}};
    };
    return {.children = {list_of("parameters", Form::fixed_list, pass.parameters.size(), parameter)}};
}

}  // namespace

const Setting* Setting::find(std::string_view wanted) const {
    const auto found = std::ranges::find(children, wanted, &Setting::name);
    return found == children.end() ? nullptr : &*found;
}

std::string Setting::json() const {
    if (form == Form::value) return value;
    std::string parts;
    for (const Setting& child : children)
        parts += (parts.empty() ? "" : ", ") + (child.name.empty() ? "" : '"' + child.name + "\": ") + child.json();
    return form == Form::object ? '{' + parts + '}' : '[' + parts + ']';
}

Setting settings_of(const Scene& scene) {
    Setting environment{"environment", Form::object, "", {leaf("color", scene.environment)}};
    Setting background = group("background", keys::background(), scene.post);
    if (!scene.environment_map.pixels.empty())
        environment.children.push_back(angle_leaf("yaw_degrees", scene.environment_yaw));
    if (scene.backdrop_blur) {
        drop(background, {"color"});
        background.children.push_back(angle_leaf("blur_degrees", *scene.backdrop_blur));
    }
    Setting made =
        group("", keys::top_level(), scene.forces,
              {
                  group("camera", keys::camera(), scene.camera,
                        {leaf("position", scene.camera.position), leaf("target", scene.camera.target)}),
                  list_of("lights", Form::open_list, scene.lights.size(),
                          [&](std::size_t i) { return light_settings(scene.lights[i]); }),
                  environment,
                  background,
                  group("wind", keys::wind(), scene.forces.wind),
                  group("fog", keys::fog(), scene.fog),
                  group("post", keys::post(), scene.post),
                  group("render", keys::render(), scene.render, {leaf("samples", text(scene.samples))}),
                  list_of("characters", Form::fixed_list, scene.characters.size(),
                          [&](std::size_t i) { return character_settings(scene.characters[i]); }),
                  list_of("passes", Form::fixed_list, scene.passes.size(),
                          [&](std::size_t i) { return pass_settings(scene.passes[i]); }),
                  {"hooks", Form::object, "", {leaf("parameters", json_numbers({&scene.hook_parameters.x, 4}))}},
              });
    if (scene.forces.water) made.children.push_back(group("water", keys::water(), *scene.forces.water));
    return made;
}

}  // namespace keratin
