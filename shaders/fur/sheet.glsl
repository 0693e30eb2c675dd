// What a shell, a fin or a ribbon tells its fragments. Define VARYING as `in` or `out`.
layout(location = 0) VARYING vec4 sheet_tile_run;  // The run is how far the ray goes over the tile within a shell.
layout(location = 1) VARYING vec4 sheet_light_haze;
layout(location = 2) VARYING vec4 sheet_albedo_gain;
layout(location = 3) VARYING vec4 sheet_slope_uv;
layout(location = 4) VARYING vec3 sheet_soil_layer;
