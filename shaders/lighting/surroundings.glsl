// Reads what was baked around a point at rest. `width` is that of the strands now, over what it was then.
#include "fibre/strand.glsl"
#include "shaders/lighting/surroundings.h"

// Columns are the lobes: open, clear and deep.
struct Surroundings {
    mat3 rest_from_scene;
    vec3 means;
    mat3x4 low;
    mat3x4 high;
    float width;
};

Surroundings surroundings_of(PointInfo info, mat3 rest_from_scene, float width) {
    return Surroundings(rest_from_scene, unpackUnorm4x8(info.means).xyz,
                        mat3x4(unpackSnorm4x8(info.open_and_clear.x), unpackSnorm4x8(info.open_and_clear.z),
                               unpackSnorm4x8(info.deep.x)),
                        mat3x4(unpackSnorm4x8(info.open_and_clear.y), unpackSnorm4x8(info.open_and_clear.w),
                               unpackSnorm4x8(info.deep.y)),
                        width);
}

// Columns are for the direction and for its opposite, which differ only in the sign of the first band.
mat2x3 lobes_along(Surroundings around, vec3 direction) {
    const Harmonics h = harmonics_of(around.rest_from_scene * direction);
    const vec3 odd = h.low.xyz * mat3(around.low);
    const vec3 even = around.means + h.low.w * transpose(around.low)[3] + h.high * around.high;
    const vec3 least = vec3(0.0, 1e-4, 1e-2);
    return mat2x3(clamp(even + odd, least, vec3(1.0)), clamp(even - odd, least, vec3(1.0)));
}

float fibres_in(Surroundings around, float deep_lobe) {
    return -log(deep_lobe) * (around.width / deep_extinction);
}

Outlook outlook_toward(Surroundings around, vec3 direction) {
    const vec3 lobes = lobes_along(around, direction)[0];
    // Some rays are clear, and the others all cross alike. Those are the two numbers that give both means.
    const float clear = min(lobes.y, lobes.z);
    const float others = clamp((lobes.z - clear) / max(1.0 - clear, 1e-3), 1e-2, exp(-deep_extinction));
    return Outlook(lobes.x, pow(clear, around.width), fibres_in(around, others));
}

// `open` becomes the share of that light which misses the body.
Depths depths_toward(Surroundings around, vec3 tangent, vec3 to_light, out float open) {
    const mat2x3 along = lobes_along(around, to_light);
    const mat2x3 sides = lobes_along(around, normalize_or(cross(tangent, to_light), tangent.yzx));
    open = along[0].x;
    return Depths(fibres_in(around, along[0].z), fibres_in(around, along[1].z), 1.0 - along[1].x,
                  vec2(fibres_in(around, sides[0].z), fibres_in(around, sides[1].z)));
}
