#version 460
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform sampler2DMS source;

vec4 fetch(vec2 uv, bool averages) {
    const ivec2 at = ivec2(uv * vec2(textureSize(source)));
    const vec4 first = texelFetch(source, at, 0);
    return averages ? 0.25 * (first + texelFetch(source, at, 1) + texelFetch(source, at, 2) + texelFetch(source, at, 3))
                    : first;
}

#include "copy.glsl"
