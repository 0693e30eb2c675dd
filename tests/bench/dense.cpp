#include "dense.h"

#include <keratin/guides.h>

#include "base/errors.h"
#include "base/integers.h"
#include "groom/curves.h"

namespace keratin::bench {

Result<Scene> with_dense_hair(Scene scene) {
    constexpr std::uint32_t points = 32;
    SceneCharacter& character = scene.characters[0];
    Groom& groom = character.grooms[0];
    KERATIN_TRY(choose_guides(groom, {.count = 2000}));
    const Curves curves(groom);
    Groom guides;
    for (const std::uint32_t strand : groom.guides) {
        for (std::uint32_t i = 0; i < points; ++i)
            guides.points.push_back(
                curves.smooth_position(strand, curves.length(strand) * static_cast<float>(i) / (points - 1)));
        guides.offsets.push_back(count_of(guides.points));
    }
    guides.radii.assign(guides.points.size(), 5e-5f);
    KERATIN_TRY(assign(groom, grow_from_guides(guides, &*character.model, {.strands = 100000})));
    return scene;
}

}  // namespace keratin::bench
