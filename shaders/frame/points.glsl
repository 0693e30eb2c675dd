// The points of all drawn strands lie in one buffer, strand after strand. Each is a position in scene space and, in w,
// its radius, whose sign marks the last point of a strand and whose lowest bits hold the strand's rank.
#ifndef KERATIN_POINTS_GLSL
#define KERATIN_POINTS_GLSL

const uint rank_mask = 0xffu;

float pack_radius(float radius, uint rank, bool is_last) {
    const float ranked = uintBitsToFloat(floatBitsToUint(max(radius, 1e-12)) & ~rank_mask | rank & rank_mask);
    return is_last ? -ranked : ranked;
}

float radius_of(vec4 point) {
    return abs(point.w);
}

bool ends_strand(vec4 point) {
    return point.w < 0.0;
}

// Random and even from 0 to 1. The strands below any rank are a fair sample of the groom.
float rank_of(vec4 point) {
    return float(floatBitsToUint(point.w) & rank_mask) / float(rank_mask + 1u);
}

// A lit point is its radiance as three halves. A ribbon's has the square root of its albedo in the 16 bits left.
uint pack_point_albedo(vec3 root) {
    const uvec3 steps = uvec3(root * vec3(31.0, 63.0, 31.0) + 0.5);
    return steps.r << 27 | steps.g << 21 | steps.b << 16;
}

vec3 unpack_point_albedo(uint word) {
    return vec3(uvec3(word) >> uvec3(27u, 21u, 16u) & uvec3(31u, 63u, 31u)) / vec3(31.0, 63.0, 31.0);
}

#endif
