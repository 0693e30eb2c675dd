#version 460
#extension GL_GOOGLE_include_directive : require
// Blend shapes, then linear or dual-quaternion skinning (Kavan et al. 2008). The twin of keratin::deform().
#include "frame/math.glsl"
#include "shaders/deform/deform.h"
#include "shaders/frame/frame.h"

layout(constant_id = 0) const bool has_shapes = true;
layout(constant_id = 1) const int most_influences = 8;
layout(constant_id = 2) const bool any_dual_quaternions = true;

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    uint vertex_count;
};
layout(binding = 0) readonly buffer Rest {
    MeshVertex rest[];
};
layout(binding = 1) readonly buffer Influences {
    PackedInfluences influences[];
};
layout(binding = 2) readonly buffer FirstOffsets {
    uint first_offsets[];
};
layout(binding = 3) readonly buffer Offsets {
    VertexOffset offsets[];
};
layout(binding = 4) readonly buffer Bones {
    SkinningBone bones[];
};
layout(binding = 5) readonly buffer Weights {
    float shape_weights[];
};
layout(binding = 6) writeonly buffer Deformed {
    MeshVertex deformed[];
};
layout(binding = 7) readonly buffer Jobs {
    DeformJob jobs[];
};

DeformJob job;

void apply_shapes(uint index, inout MeshVertex vertex) {
    const uint end = first_offsets[index + 1u];
    for (uint i = first_offsets[index]; i < end; ++i) {
        const float weight = shape_weights[job.first_weight + offsets[i].shape];
        if (weight == 0.0) continue;
        vertex.position += weight * offsets[i].position;
        vertex.normal += weight * offsets[i].normal.xyz;
    }
}

mat4x3 blend_bones(PackedInfluences influence) {
    const vec4 heaviest = bones[job.first_bone + (influence.bones.x & 0xffffu)].real;
    mat3x4 columns = mat3x4(0.0);
    vec4 real = vec4(0.0);
    vec4 dual = vec4(0.0);
    for (int i = 0; i < most_influences; ++i) {
        const float weight = influence.weights[i / 4][i % 4];
        if (weight == 0.0) continue;
        const SkinningBone bone = bones[job.first_bone + bitfieldExtract(influence.bones[i / 2], 16 * (i % 2), 16)];
        columns += weight * mat3x4(bone.columns[0], bone.columns[1], bone.columns[2]);
        // A quaternion and its negative are one rotation; blend those that lie on the same side.
        const float aligned = dot(bone.real, heaviest) < 0.0 ? -weight : weight;
        real += aligned * bone.real;
        dual += aligned * bone.dual;
    }
    if (!any_dual_quaternions || job.dual_quaternions == 0u) {
        return mat4x3(columns[0].xyz, columns[1].xyz, columns[2].xyz, vec3(columns[0].w, columns[1].w, columns[2].w));
    }
    const float scale = inversesqrt(dot(real, real));
    real *= scale;
    return mat4x3(rotate(real, columns[0].xyz), rotate(real, columns[1].xyz), rotate(real, columns[2].xyz),
                  2.0 * multiply(dual * scale, conjugate(real)).xyz);
}

void main() {
    const uint index = gl_GlobalInvocationID.x;
    if (index >= vertex_count) return;
    job = jobs[gl_GlobalInvocationID.y];
    MeshVertex vertex = rest[index];
    const vec3 rest_normal = vertex.normal;
    if (has_shapes) apply_shapes(index, vertex);
    if (most_influences > 0) {
        const mat4x3 skin = blend_bones(influences[index]);
        vertex.position = skin * vec4(vertex.position, 1.0);
        vertex.normal = normal_matrix(mat3(skin)) * vertex.normal;
        vertex.tangent.xyz = normalize_or(mat3(skin) * vertex.tangent.xyz, vertex.tangent.xyz);
        if (determinant(mat3(skin)) < 0.0) vertex.tangent.w = -vertex.tangent.w;
    }
    vertex.normal = normalize_or(vertex.normal, rest_normal);
    deformed[job.first_vertex + index] = vertex;
}
