// The fits from roughness are those of Chiang et al. 2016.
#include "fibre/fibre_tables.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>

#include "base/errors.h"
#include "gpu/resources.h"
#include "spirv/fibre/table.comp.h"

namespace keratin {
namespace {

static_assert(glsl::marschner_model == static_cast<unsigned>(HairShading::marschner) &&
              glsl::kajiya_kay_model == static_cast<unsigned>(HairShading::kajiya_kay) &&
              glsl::two_highlights_model == static_cast<unsigned>(HairShading::two_highlights));

/// Narrower lobes fall between the table's texels, and between a strand's points.
constexpr float least_roughness = 0.06f;

float longitudinal_variance(const HairMaterial& material) {
    const float b = std::max(material.longitudinal_roughness, least_roughness);
    return std::pow(0.726f * b + 0.812f * b * b + 3.7f * std::pow(b, 20.0f), 2.0f);
}

float logistic_scale(const HairMaterial& material) {
    const float b = std::max(material.azimuthal_roughness, least_roughness);
    return std::sqrt(glm::pi<float>() / 8) * (0.265f * b + 1.194f * b * b + 5.372f * std::pow(b, 22.0f));
}

glsl::HairLook look_of(const HairMaterial& material, const Habitat& habitat) {
    const glm::vec4 shift = material.cuticle_tilt * glm::vec4(2, -1, -4, 0);
    return {.shift_sines = glm::sin(shift),
            .shift_cosines = glm::cos(shift),
            .root_absorption = material.absorption,
            .variance = longitudinal_variance(material),
            .tip_absorption = material.tip_absorption.value_or(material.absorption),
            .tip_start = material.tip_start,
            .body_albedo = habitat.body_albedo,
            .cuticle_tilt = material.cuticle_tilt,
            .ior = material.ior,
            .variation = material.variation,
            .grey = material.grey,
            .glints = material.glints,
            .eccentricity = material.eccentricity,
            .highlight_noise = material.highlight_noise,
            .color_fit = -std::log(color_from_absorption(glm::vec3(1.0f), material.azimuthal_roughness).x),
            .logistic_scale = logistic_scale(material),
            .disorder = habitat.disorder};
}

}  // namespace

glm::vec3 forward_scattering(const HairMaterial& material) {
    const float reflected = std::pow((material.ior - 1) / (material.ior + 1), 2.0f);
    const float mean_chord = 2 * (1 - 1 / (6 * material.ior * material.ior));
    const auto crossing = [&](const glm::vec3& absorption) { return glm::exp(-mean_chord * absorption); };
    const glm::vec3 pigmented =
        glm::mix(crossing(material.absorption), crossing(material.tip_absorption.value_or(material.absorption)),
                 0.5f * (1 - material.tip_start));
    // About a tenth of what crosses a fibre is refracted too far aside to count.
    return 0.5f * reflected +
           0.9f * (1 - reflected) * (1 - reflected) * glm::mix(pigmented, glm::vec3(1.0f), material.grey);
}

Result<FibreTables> FibreTables::create(Context& context) {
    FibreTables made;
    KERATIN_TRY(assign(made.fill_, context.create_pipeline(spirv::fibre_table_comp)));
    return made;
}

void FibreTables::begin_frame() {
    ++frame_;
}

Result<ImageHandle> FibreTables::import_table(Context& context, Graph& graph, const glsl::TableConstants& constants) {
    const glm::vec2 wanted(constants.ior, constants.logistic_scale);
    auto table = std::ranges::find(tables_, wanted, &Table::made_for);
    // One that the last frame used is likely to be asked for later in this one.
    if (table == tables_.end())
        table = std::ranges::find_if(tables_, [&](const Table& t) { return t.last_frame + 1 < frame_; });
    if (table == tables_.end()) {
        Result<Image> image = context.create_image({glsl::table_columns, glsl::table_rows}, VK_IMAGE_USAGE_STORAGE_BIT);
        KERATIN_TRY(image);
        table = tables_.insert(table, {*std::move(image)});
    }
    table->last_frame = frame_;
    const ImageHandle handle = graph.import_image("fibre table", table->image);
    // A recording that failed has left the table unwritten.
    const bool written = Access::state(table->image)->sync.layout != VK_IMAGE_LAYOUT_UNDEFINED;
    if (std::exchange(table->made_for, wanted) != wanted || (!written && table->filled_in != handle)) {
        table->filled_in = handle;
        graph.add_compute("fibre table", fill_)
            .store(0, handle)
            .push(constants)
            .dispatch(glsl::table_azimuths, glsl::table_rows);
    }
    return handle;
}

Result<Fibre> FibreTables::describe(Context& context, Graph& graph, const HairMaterial& material,
                                    const Habitat& habitat) {
    Fibre fibre{.look = look_of(material, habitat),
                .model = static_cast<std::uint32_t>(material.shading),
                .has_glints = material.glints > 0 || material.eccentricity < 1};
    KERATIN_TRY(assign(fibre.table, import_table(context, graph, {fibre.look.ior, fibre.look.logistic_scale})));
    return fibre;
}

}  // namespace keratin
