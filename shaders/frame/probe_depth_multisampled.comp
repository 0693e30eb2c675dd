#version 460
#extension GL_GOOGLE_include_directive : require
#define MULTISAMPLED
#include "frame/probe_depth.glsl"
