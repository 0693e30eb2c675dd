#version 460
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform usampler2D source;

vec4 fetch(vec2 uv, bool averages) {
    return uintBitsToFloat(textureLod(source, uv, 0.0));
}

#include "copy.glsl"
