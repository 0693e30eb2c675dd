// An entry of a character's `cloth` in a scene file.
#include <algorithm>

#include "scene/marks.h"
#include "scene/parts.h"

namespace keratin {
namespace {

std::vector<float> read_pins(const JsonValue& json, const Model& model) {
    const PaintedMap map(json["map"]);
    const MarkedSpheres spheres(json["spheres"]);
    std::vector<float> pins;
    for (const Vertex& vertex : rest_vertices(model)) {
        const float painted = map ? map.at({vertex.u, vertex.v}) : 0.0f;
        pins.push_back(spheres.contain(vertex.position) ? 1.0f : painted);
    }
    return pins;
}

/// The one that `part` names, or all that have `material`.
std::vector<std::uint32_t> read_parts(const JsonValue& json, const Model& model) {
    const auto indices_of = [](const auto& items) { return Range{0.0, static_cast<double>(items.size()) - 1.0}; };
    if (!json["part"] == !json["material"]) json.reject("needs either a \"part\" or a \"material\"");
    std::uint32_t index = 0;
    if (json["part"].read(index, indices_of(model.mesh.parts))) return {index};

    std::vector<std::uint32_t> parts;
    if (!json["material"].read(index, indices_of(model.materials))) return parts;
    for (std::uint32_t part = 0; part < model.mesh.parts.size(); ++part) {
        if (model.mesh.parts[part].material == index) parts.push_back(part);
    }
    if (parts.empty()) json["material"].reject("no part of the model has this material");
    return parts;
}

/// Returns the index of the cloth that it made or changed.
std::size_t read_part(const JsonValue& json, std::uint32_t part, SceneCharacter& character) {
    std::vector<Cloth>& cloths = character.cloths;
    const auto index = static_cast<std::size_t>(std::ranges::find(cloths, part, &Cloth::part) - cloths.begin());
    if (index == cloths.size()) {
        cloths.push_back({part, read_pins(json["pins"].required(), *character.model)});
        character.cloth_dynamics.emplace_back();
    } else if (json["pins"]) {
        json.reject("names a part that is cloth already");
    }
    json.read(keys::cloth(), character.cloth_dynamics[index]);
    return index;
}

}  // namespace

void read_cloths(const JsonValue& json, SceneCharacter& character) {
    const std::vector<JsonValue> entries = json.items();
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (!character.model) entries[i].reject("the character has no model");
        if (json.reader().failed()) return;
        const std::vector<std::uint32_t> parts = read_parts(entries[i], *character.model);
        for (const std::uint32_t part : parts)
            json.note_origin(read_part(entries[i], part, character), {i, parts.size() == 1});
    }
}

}  // namespace keratin
