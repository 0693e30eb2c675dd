#pragma once

#include <keratin/scene.h>

namespace keratin::bench {

/// The scene with its groom grown anew: 100,000 strands of 32 points and 0.1 mm, from 2,000 guides.
Result<Scene> with_dense_hair(Scene scene);

}  // namespace keratin::bench
