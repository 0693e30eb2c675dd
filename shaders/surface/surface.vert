#version 460
#extension GL_GOOGLE_include_directive : require
#include "frame/view.glsl"
#include "shaders/surface/surface.h"

layout(push_constant) uniform Push {
    SurfaceConstants constants;
};
layout(binding = 5) readonly buffer Vertices {
    MeshVertex vertices[];
};
layout(binding = 6) readonly buffer Sky {
    vec2 open_sky[];
};

layout(location = 0) out vec4 out_position_u;
layout(location = 1) out vec4 out_normal_v;
layout(location = 2) out vec4 out_tangent;
layout(location = 3) out vec2 out_open_sky;

// The depth pass and the colour pass must agree exactly.
invariant gl_Position;

void main() {
    const MeshVertex vertex = vertices[gl_VertexIndex];
    const mat3 linear = transpose(mat3(constants.scene_from_character));
    const vec4 position = vec4(vec4(vertex.position, 1.0) * constants.scene_from_character, 1.0);
    const vec3 normal = normalize_or(linear * vertex.normal, vertex.normal);
    const float pixel = (view.raster_from_scene * position).w / view.focal_length;
    out_position_u = vec4(position.xyz + normal * (constants.lift * pixel), vertex.u);
    out_normal_v = vec4(normal, vertex.v);
    out_tangent = vec4(linear * vertex.tangent.xyz, vertex.tangent.w * sign(determinant(linear)));
    out_open_sky = open_sky[gl_VertexIndex];
    gl_Position = view.clip_from_scene * position;
}
