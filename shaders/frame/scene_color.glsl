// The linear picture, at the binding SCENE_COLOR. Define MULTISAMPLED for one with four samples.
#ifdef MULTISAMPLED
layout(binding = SCENE_COLOR) uniform sampler2DMS source;

vec4 resolve(ivec2 pixel) {
    return 0.25 * (texelFetch(source, pixel, 0) + texelFetch(source, pixel, 1) + texelFetch(source, pixel, 2) +
                   texelFetch(source, pixel, 3));
}
#else
layout(binding = SCENE_COLOR) uniform sampler2D source;

vec4 resolve(ivec2 pixel) {
    return texelFetch(source, pixel, 0);
}
#endif
