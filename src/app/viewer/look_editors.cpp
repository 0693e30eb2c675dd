// The editors of materials, lights and shadows.
#include <algorithm>

#include "app/viewer/editors.h"
#include "app/viewer/widgets.h"

namespace keratin::ui {
namespace {

/// As a colour, as pigments, and as it is. The pigments shown are those that give its red and its blue.
void edit_absorption(glm::vec3& absorption, float azimuthal_roughness) {
    if (glm::vec3 shown = color_from_absorption(absorption, azimuthal_roughness); color("Colour", shown)) {
        absorption = absorption_from_color(shown, azimuthal_roughness);
    }
    const glm::vec3 dark = absorption_from_melanin(1, 0);
    const glm::vec3 red = absorption_from_melanin(1, 1);
    const glm::vec2 amounts =
        glm::max(glm::inverse(glm::mat2(dark.r, dark.b, red.r, red.b)) * glm::vec2(absorption.r, absorption.b), 0.0f);
    float melanin = amounts.x + amounts.y;
    float redness = amounts.y / std::max(melanin, 1e-6f);
    bool changed = log_slider("Melanin", melanin, 0.005f, 10.0f);
    changed |= slider("Redness", redness, 0.0f, 1.0f);
    if (changed) absorption = absorption_from_melanin(melanin, redness);
    ImGui::SliderFloat3("Absorption", &absorption.x, 0.0f, 20.0f, "%.2f",
                        ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
}

void edit_presets(HairMaterial& material) {
    std::uint8_t index = 0;
    for (const char* name : {"Black", "Brown", "Red", "Blond", "White"}) {
        if (index > 0) ImGui::SameLine();
        HairMaterial preset = hair_preset(static_cast<HairPreset>(index++));
        if (!ImGui::Button(name)) continue;
        preset.shading = material.shading;
        preset.width_scale = material.width_scale;
        preset.taper = material.taper;
        preset.method = material.method;
        preset.shells = material.shells;
        preset.fins = material.fins;
        material = preset;
    }
}

void edit_tip(HairMaterial& material) {
    if (bool differs = material.tip_absorption.has_value(); ImGui::Checkbox("Tips differ", &differs)) {
        material.tip_absorption = differs ? std::optional(0.3f * material.absorption) : std::nullopt;
    }
    if (!material.tip_absorption) return;
    ImGui::PushID("tip");
    edit_absorption(*material.tip_absorption, material.azimuthal_roughness);
    slider("Start", material.tip_start, 0.0f, 1.0f);
    ImGui::PopID();
}

void edit_fibre(HairMaterial& material) {
    choice("Shading", material.shading, {"Marschner", "Kajiya-Kay", "Two highlights"});
    edit_presets(material);
    edit_absorption(material.absorption, material.azimuthal_roughness);
    edit_tip(material);
    slider("Variation", material.variation, 0.0f, 1.0f);
    slider("Grey", material.grey, 0.0f, 1.0f);
    slider("Roughness along", material.longitudinal_roughness, 0.0f, 1.0f);
    slider("Roughness around", material.azimuthal_roughness, 0.0f, 1.0f);
    angle("Cuticle tilt", material.cuticle_tilt, -0.5f, 0.5f);
    slider("Refractive index", material.ior, 1.01f, 3.0f);
    if (material.shading == HairShading::two_highlights) slider("Noise", material.highlight_noise, 0.0f, 1.0f);
    if (material.shading != HairShading::marschner) return;
    slider("Glints", material.glints, 0.0f, 1.0f);
    slider("Eccentricity", material.eccentricity, 0.7f, 1.0f);
}

void edit_skin(SkinMaterial& skin) {
    choice("Method", skin.method, {"Diffusion", "Wrap", "Ramp", "Dawn"});
    log_slider("Scatter", skin.scatter, 0.01f, 20.0f, "%.2f x");
    slider("Transmission", skin.transmission, 0.0f, 5.0f);
    slider("Specular", skin.specular, 0.0f, 5.0f);
    if (skin.method == SkinMethod::diffusion) {
        slider("Mix", skin.mix, 0.0f, 1.0f);
        return;
    }
    color("Blood", skin.blood_color);
    if (skin.method == SkinMethod::dawn) slider("Side specular", skin.side_specular, 0.0f, 5.0f);
    if (skin.method != SkinMethod::dawn) slider("Wrap", skin.wrap, 0.0f, 1.0f);
}

void edit_eye(EyeMaterial& eye, bool has_map) {
    if (has_map) {
        slider("Iris in map", eye.map_iris, 0.01f, 1.0f);
        slider("Pupil in map", eye.map_pupil, 0.05f, 0.95f);
    } else {
        color("Iris", eye.iris_color);
        color("Inner iris", eye.inner_color);
        slider("Veins", eye.veins, 0.0f, 1.0f);
    }
    slider("Iris size", eye.iris_size, 0.1f, 0.95f);
    slider("Pupil", eye.pupil, 0.05f, 0.95f);
    slider("Limbus", eye.limbus, 0.0f, 1.0f);
    slider("Refractive index", eye.ior, 1.0f, 2.0f);
    slider("Wrap", eye.wrap, 0.0f, 1.0f);
    angle("Highlight", eye.highlight_size, 0.011f, 0.499f);
    direction(eye.forward);
}

void edit_lens(LensMaterial& lens) {
    slider("Power", lens.power, -20.0f, 20.0f, "%+.2f dioptres");
    log_slider("Thickness", lens.thickness, 0.0f, 1.0f, "%.4f m");
    slider("Refractive index", lens.ior, 1.0f, 3.0f);
    slider("Reflection", lens.reflection, 0.0f, 2.0f);
}

void edit_light(Light& light, float reach) {
    choice("Type", light.type, {"Directional", "Point", "Spot"});
    if (glm::vec3 position = light.position;
        light.type != LightType::directional && vector("Position", position, reach))
        light.position = position;
    if (glm::vec3 toward = -light.direction; light.type != LightType::point && direction(toward))
        light.direction = -toward;
    if (light.type == LightType::spot) {
        angle("Cone", light.outer_angle, 0.0f, 1.57f);
        angle("Full within", light.inner_angle, 0.0f, light.outer_angle);
    }
    color("Colour", light.color);
    log_slider("Intensity", light.intensity, 0.0f, 1000.0f);
}

void edit_environment(Scene& scene) {
    if (scene.environment_map.pixels.empty()) {
        color("Environment", scene.environment);
        return;
    }
    const float brightest = std::max({scene.environment.r, scene.environment.g, scene.environment.b});
    if (float level = brightest; log_slider("Environment", level, 0.001f, 100.0f, "%.3f x")) {
        scene.environment = brightest > 0 ? scene.environment * (level / brightest) : glm::vec3(level);
    }
    angle("Its yaw", scene.environment_yaw, -3.1416f, 3.1416f);
    if (bool shows = scene.backdrop_blur.has_value(); ImGui::Checkbox("Show it", &shows))
        scene.backdrop_blur = shows ? std::optional(0.0f) : std::nullopt;
    if (scene.backdrop_blur) angle("Blur", *scene.backdrop_blur, 0.0f, 0.78f);
}

}  // namespace

void edit(Soiling& soiling) {
    slider("Wet", soiling.wet, 0.0f, 1.0f);
    slider("Dirty", soiling.dirt, 0.0f, 1.0f);
    if (soiling.dirt > 0) color("Dirt", soiling.dirt_color);
}

void edit(HairMaterial& material, bool is_fur) {
    if (is_fur) {
        choice("Draw as", material.method, {"Strands", "Ribbons", "Shells", "Marched"});
    } else {
        choice("Draw as", material.method, {"Strands", "Ribbons"});
    }
    if (material.method >= HairMethod::shells) {
        log_slider("Shells", material.shells, 1, 64);
        ImGui::Checkbox("Fins", &material.fins);
    }
    edit_fibre(material);
    log_slider("Width", material.width_scale, 0.05f, 20.0f, "%.2f x");
    slider("Taper", material.taper, 0.0f, 1.0f);
}

void edit(SurfaceMaterial& material) {
    choice("Shading", material.shading, {"Lambert", "Standard", "Hair", "Skin", "Eye", "Lens"});
    color("Colour", material.color);
    ImGui::Checkbox("Two-sided", &material.two_sided);
    if (material.shading == SurfaceShading::eye) return edit_eye(material.eye, material.color_map >= 0);
    if (material.shading == SurfaceShading::lens) return edit_lens(material.lens);
    if (material.normal_map >= 0) slider("Normal map", material.normal_scale, -4.0f, 4.0f);
    if (material.color_map >= 0) slider("Alpha cutoff", material.alpha_cutoff, 0.0f, 1.0f);
    if (material.shading != SurfaceShading::hair) {
        ImGui::SliderFloat3("Facing tint", &material.facing_tint.x, 0.0f, 4.0f, "%.2f", ImGuiSliderFlags_AlwaysClamp);
        log_slider("Facing power", material.facing_power, 0.1f, 16.0f);
    }
    if (material.shading == SurfaceShading::skin) {
        slider("Roughness", material.roughness, 0.0f, 1.0f);
        edit_skin(material.skin);
    } else if (material.shading == SurfaceShading::standard) {
        slider("Roughness", material.roughness, 0.0f, 1.0f);
        slider("Metallic", material.metallic, 0.0f, 1.0f);
    } else if (material.shading == SurfaceShading::hair) {
        slider("Softness", material.softness, 0.0f, 1.0f);
        slider("Sheen", material.sheen, 0.0f, 1.0f);
        ImGui::PushID("hair");
        edit_fibre(material.hair);
        ImGui::PopID();
    }
}

void edit_quality(Scene& scene, float reach) {
    RenderSettings& render = scene.render;
    ImGui::Checkbox("Multiple scattering", &render.multiple_scattering);
    if (bool smooth = scene.samples > 1; ImGui::Checkbox("Anti-alias meshes", &smooth)) scene.samples = smooth ? 4 : 1;
    choice("Hair shadows", render.shadow_method,
           {"Deep opacity", "PCF", "Absorption PCF", "Multi-layer PCF", "Convolution", "Opacity", "Deep"});
    if (render.shadow_method >= ShadowMethod::pcf && render.shadow_method <= ShadowMethod::multi_layer_pcf)
        log_slider("Taps", render.pcf_taps, 1, 225);
    log_slider("Shadow strands", render.shadow_strands, 0.01f, 1.0f);
    log_slider("Shadow map", render.shadow_size, 16, 2048, "%d texels");
    log_slider("Hair shadow map", render.hair_shadow_size, 16, 512, "%d texels");
    slider("Shadow softness", render.shadow_softness, 0.0f, 0.05f * reach, "%.4f m");
    ImGui::Checkbox("Fur light buffer", &render.fur_light_buffer);
    if (render.fur_light_buffer) slider("Fur rim", render.fur_rim, 0.0f, 4.0f);
    log_slider("Skin map", render.skin_map_size, 16, 2048, "%d texels");
    slider("Subdivision error", render.subdivision_error, 0.0f, 20.0f, "%.1f pixels");
    log_slider("Hair memory", render.hair_memory_mib, 1, 256, "%d MiB");
}

void edit_lights(Scene& scene, std::size_t& selected) {
    const Camera& camera = scene.camera;
    const Light fresh{.direction = camera.target - camera.position, .shadows = false, .position = camera.position};
    if (Light* light = edit_list("Light", scene.lights, selected, SIZE_MAX, fresh)) {
        const auto shadowed = std::ranges::count(scene.lights, true, &Light::shadows) + (scene.sun ? 1 : 0);
        ImGui::SameLine();
        ImGui::BeginDisabled(!light->shadows && static_cast<std::size_t>(shadowed) >= max_shadowed_lights);
        ImGui::Checkbox("Shadows", &light->shadows);
        ImGui::EndDisabled();
        edit_light(*light, glm::distance(camera.position, camera.target));
    }
    ImGui::Separator();
    edit_environment(scene);
}

}  // namespace keratin::ui
