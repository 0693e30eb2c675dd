#version 460
#extension GL_GOOGLE_include_directive : require
// Finds where each eyeball or lens stands in this pose, and turns an eye toward its target.
#include "frame/math.glsl"
#include "shaders/eye/eye.h"
#include "shaders/frame/frame.h"

layout(local_size_x = 8) in;
layout(push_constant) uniform Push {
    uint count;
    uint stride;  // From one job's optics to the next's.
};
layout(binding = 0) readonly buffer Vertices {
    MeshVertex vertices[];
};
layout(binding = 1) readonly buffer Rest {
    RestOptic rest[];
};
layout(binding = 2) writeonly buffer Posed {
    Optic posed[];
};
layout(binding = 3) readonly buffer Jobs {
    AimJob jobs[];
};

mat4 character_from_anchors(uvec4 anchors) {
    const vec3 origin = vertices[anchors.x].position;
    const vec3 first = vertices[anchors.y].position - origin;
    const vec3 second = vertices[anchors.z].position - origin;
    const vec3 area = cross(first, second);
    const vec3 third =
        anchors.w == anchors.x ? area * inversesqrt(max(length(area), 1e-30)) : vertices[anchors.w].position - origin;
    return mat4(mat4x3(first, second, third, origin));
}

// The shortest turn from +Z toward a direction, by at most the limit.
mat4 turn_toward(vec3 direction, float limit) {
    const vec3 axis = normalize_or(vec3(-direction.y, direction.x, 0.0), vec3(0.0, 1.0, 0.0));
    const float angle = min(acos(clamp(normalize_or(direction, vec3(0.0, 0.0, 1.0)).z, -1.0, 1.0)), limit);
    const vec4 turn = vec4(axis * sin(0.5 * angle), cos(0.5 * angle));
    return mat4(
        mat3(rotate(turn, vec3(1.0, 0.0, 0.0)), rotate(turn, vec3(0.0, 1.0, 0.0)), rotate(turn, vec3(0.0, 0.0, 1.0))));
}

void main() {
    const uint index = gl_GlobalInvocationID.x;
    if (index >= count) return;
    const AimJob job = jobs[gl_GlobalInvocationID.y];
    const RestOptic optic = rest[index];
    mat4 scene_from_own = job.scene_from_character * character_from_anchors(job.first_vertex + optic.anchors) *
                          optic.anchors_from_rest * optic.rest_from_own *
                          turn_toward(job.forward * optic.mirror.xyz, pi);
    // A bone may shrink it to nothing.
    if (!(abs(determinant(scene_from_own)) > 1e-30)) scene_from_own = mat4(1.0);
    scene_from_own *= turn_toward((inverse(scene_from_own) * vec4(job.target, 1.0)).xyz, job.limit);
    posed[gl_GlobalInvocationID.y * stride + index] = Optic(inverse(scene_from_own), scene_from_own);
}
