#include "coat.h"

#include <glm/gtc/noise.hpp>

#include "base/errors.h"
#include "coat/hide.h"
#include "groom/sampling.h"
#include "paint.h"

namespace keratin::samples {

Result<Groom> grow_coat(const Model& model, const CoatPlan& plan) {
    // Any number of roots from the first are even, so the spare ones can be left out.
    const std::uint32_t planted = 2 * plan.strands;
    const Result<std::vector<Follicle>> roots =
        plant_fur(model, {.strands = planted, .seed = plan.strands, .materials = {0}});
    KERATIN_TRY(roots);
    const Hide hide(model);
    float skin = 0;
    for (std::uint32_t i = 0; i < model.mesh.parts[0].index_count / 3; ++i) skin += hide.area(i);

    Chance chance(1);
    std::vector<Follicle> follicles;
    float tried = 0;
    for (Follicle follicle : *roots) {
        if (follicles.size() == plan.strands) break;
        ++tried;
        const RootBinding place{follicle.triangle, follicle.barycentric};
        const glm::mat3 axes = hide.tangent_space(place);
        const Tuft tuft = plan.tuft_at(hide.position(place) / metres_per_unit, axes[2]);
        if (tuft.length <= 0) continue;
        const vec3 flow = direction_or({vec2(tuft.flow * axes), 0}, {1, 0, 0});
        follicle.direction = std::cos(tuft.elevation) * flow + vec3(0, 0, std::sin(tuft.elevation));
        follicle.length = tuft.length * metres_per_unit * (1 - plan.variation * chance.unit());
        follicle.colors = {clamp(tuft.root, 0.0f, 1.0f), clamp(tuft.tip, 0.0f, 1.0f)};
        follicle.clump = plan.clump;
        follicle.frizz = plan.frizz;
        follicle.type = tuft.type;
        follicles.push_back(follicle);
    }
    for (Follicle& follicle : follicles) {
        follicle.root_radius = plan.cover * skin / (tried * 1.2f * follicle.length);
        follicle.tip_radius = 0.2f * follicle.root_radius;
    }
    return grow_follicles(model, std::move(follicles), plan.shape);
}

float mottle(vec3 p) {
    return glm::simplex(0.7f * p);
}

Texture paint_eye(float pupil, float iris, vec3 inner, vec3 outer, vec3 white) {
    return paint_colors(256, 128, [&](vec2 uv) {
        const vec2 around = on_circle(uv.x);
        const float across = smoothstep(pupil, iris, uv.y);
        const float fibres = 1 + 0.3f * mottle({14.0f * around, 6 * uv.y}) + 0.2f * mottle({40.0f * around, 9 * uv.y});
        // Light comes in at the top of the cornea and pools at the bottom of the iris.
        const vec3 color =
            mix(inner, outer, across) * fibres * (1 + 0.55f * around.x) * (1 - 0.93f * smoothstep(0.6f, 0.98f, across));
        const vec3 dark = mix(vec3(0.002f), color, smoothstep(pupil - 0.008f, pupil + 0.012f, uv.y));
        // The map wraps, so its last rows are as dark as the pupil.
        return mix(dark, white * smoothstep(0.9f, 0.8f, uv.y), smoothstep(iris - 0.005f, iris + 0.025f, uv.y));
    });
}

}  // namespace keratin::samples
