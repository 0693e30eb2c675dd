// Where a ray enters a coat. Define VARYING as `in` or `out`.
layout(location = 0) VARYING vec4 ray_tile_uv;
layout(location = 1) VARYING vec4 ray_steps;  // In tiles: toward the eye for a coat's thickness, and from root to tip.
layout(
    location = 2) VARYING vec4 ray_coat;  // The view's cosine, the curvature times the thickness, the cover it meets.
layout(location = 3) VARYING vec4 ray_slope_soil;
layout(location = 4) VARYING vec3 ray_light[pelt_levels];
layout(location = 7) VARYING vec3 ray_albedo[pelt_levels];
