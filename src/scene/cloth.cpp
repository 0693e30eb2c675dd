// An entry of a character's `cloth` in a scene file.
#include "scene/marks.h"
#include "scene/parts.h"

namespace keratin {
namespace {

ClothDynamics read_dynamics(const JsonValue& json) {
    ClothDynamics dynamics;
    json["simulate"].read(dynamics.simulate);
    json["stretch"].read(dynamics.stretch, at_least_zero);
    json["bend"].read(dynamics.bend, at_least_zero);
    json["drag"].read(dynamics.drag, at_least_zero);
    json["damping"].read(dynamics.damping, at_least_zero);
    json["thickness"].read(dynamics.thickness, at_least_zero);
    return dynamics;
}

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

}  // namespace

void read_cloth(const JsonValue& json, SceneCharacter& character) {
    if (!character.model) {
        json.reject("the character has no model");
        return;
    }
    const std::vector<std::uint32_t> parts = read_parts(json, *character.model);
    const ClothDynamics dynamics = read_dynamics(json);
    if (json.reader().failed()) return;
    const std::vector<float> pins = read_pins(json["pins"].required(), *character.model);
    for (const std::uint32_t part : parts) {
        for (const Cloth& earlier : character.cloths) {
            if (earlier.part == part) json.reject("names a part that is cloth already");
        }
        character.cloths.push_back({part, pins});
        character.cloth_dynamics.push_back(dynamics);
    }
}

}  // namespace keratin
