// The `lights` and the `environment` of a scene file.
#include <algorithm>

#include "base/errors.h"
#include "base/panorama.h"
#include "scene/parts.h"

namespace keratin {
namespace {

void read_cone(const JsonValue& json, Light& light) {
    if (json["outer_degrees"] && !json["inner_degrees"]) light.inner_angle = light.outer_angle * 2 / 3;
    if (light.inner_angle > light.outer_angle) json["inner_degrees"].reject("must not be above outer_degrees");
    if (glm::vec3 target{0.0f}; json["target"].read(target)) {
        if (json["direction"]) json.reject(R"(has both "direction" and "target"; give one)");
        light.direction = target - glm::vec3(light.position);
        if (light.direction == glm::vec3(0.0f)) json["target"].reject("must differ from the position");
    }
}

Light read_light(const JsonValue& json) {
    Light light;
    json.read(keys::light(), light);
    if (glm::vec3 position{0.0f}; light.type != LightType::directional && json["position"].required().read(position))
        light.position = position;
    if (light.type != LightType::point && json["direction"].read(light.direction) &&
        glm::length(light.direction) == 0.0f) {
        json["direction"].reject("must have a length");
    }
    if (light.type == LightType::spot) read_cone(json, light);
    return light;
}

void read_map(const JsonValue& json, const JsonValue& background, Scene& scene) {
    std::filesystem::path file;
    if (!json["file"].read(file) || json.reader().failed() ||
        !json["file"].take(scene.environment_map, load_panorama(file)))
        return;
    if (const Result<> usable = check_panorama(scene.environment_map); !usable)
        json["file"].reject(usable.error().message);
    scene.environment = glm::vec3(1.0f);
    json["yaw_degrees"].read(scene.environment_yaw);
    bool sun = true;
    json["sun"].read(sun);
    if (sun) scene.sun = extract_sun(scene.environment_map);
    if (!background["color"]) background["blur_degrees"].read(scene.backdrop_blur.emplace(0.0f));
}

}  // namespace

void read_lighting(const JsonValue& json, Scene& scene) {
    for (const JsonValue& light : json["lights"].items()) scene.lights.push_back(read_light(light.required()));
    const JsonValue environment = json["environment"];
    read_map(environment, json["background"], scene);
    environment["color"].read(scene.environment);
    if (float intensity = 1; environment["intensity"].read(intensity)) scene.environment *= intensity;

    const std::size_t most = max_shadowed_lights - (scene.sun ? 1 : 0);
    if (std::cmp_greater(std::ranges::count(scene.lights, true, &Light::shadows), most)) {
        json["lights"].reject(text("at most ", most, " may cast shadows; give the others \"shadows\": false"));
    }
}

}  // namespace keratin
