#version 460
#extension GL_GOOGLE_include_directive : require
// A light in y, and one of the meshes that share a buffer in z.
#include "shadow/bounds.glsl"

layout(push_constant) uniform Push {
    uint vertex_count;
};
layout(binding = 0) readonly buffer Vertices {
    MeshVertex vertices[];
};
layout(binding = 1) readonly buffer Meshes {
    BoundedMesh meshes[];
};

void main() {
    const uint slot = gl_GlobalInvocationID.y;
    const BoundedMesh mesh = meshes[gl_GlobalInvocationID.z];
    const LightSpace space = space_for(slot);
    mat4x3 light_from_character = space.from_scene * mat4x3(mesh.scene_from_character);
    light_from_character[3] = to_light_space(space, mesh.scene_from_character[3].xyz);
    const uint threads = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint i = gl_GlobalInvocationID.x; i < vertex_count; i += threads)
        include(light_from_character * vec4(vertices[mesh.first_vertex + i].position, 1.0));
    grow_box(slot, mesh_box);
}
