#version 460
#extension GL_GOOGLE_include_directive : require
// Walks each segment across each light's map of the hair as an anti-aliased line, and records its true cross-section.
#define SPECIALISED
#include "frame/points.glsl"
#include "frame/work_list.glsl"
#include "lighting/fits.glsl"

// Deep opacity maps take two rounds, of which the first finds where the layers start.
layout(constant_id = 3) const bool finds_front = false;

layout(local_size_x = cluster_points) in;
layout(binding = 0) readonly buffer Points {
    uvec4 points[];
};
// As cull.comp has it.
layout(binding = 3) readonly buffer Lit {
    WorkList list;
    uint lit[];
};
layout(binding = 1) buffer Words {
    uint words[];
};

// Most strands lie behind another, and a read costs less than an atomic.
void keep_nearest(uint word, uint value) {
    if (value > words[word]) atomicMax(words[word], value);
}

// Each place keeps the nearer of two and passes the other on, so the four end up sorted in whatever order they come.
void peel(uint first, uint value) {
    if (value <= words[first + 3u]) return;
    for (uint i = 0u; i < 4u; ++i) value = min(value, atomicMax(words[first + i], value));
}

// `area` is the share of the texel that this part of the strand covers.
void visit(uint slot, uint size, ivec2 texel, float depth, float area) {
    const uint first = first_word_of(slot, size, finds_front ? texel * front_texels : texel);
    const uint amount = uint(min(area, 64.0) / opacity_unit + 0.5);
    if (finds_front) {
        keep_nearest(first, encode_depth(depth));
    } else if (hair_method == deep_opacity_method) {
        const float front = decode_depth(words[first_word_of(slot, size, texel & -front_texels)]);
        atomicAdd(words[first + 1u + uint(opacity_layer(depth - front))], amount);
    } else if (hair_method == opacity_method) {
        atomicAdd(words[first + min(uint(saturate(depth) * float(opacity_slices)), opacity_slices - 1u)], amount);
    } else if (hair_method == deep_method || hair_method == multi_layer_pcf_method) {
        atomicAdd(words[first], amount);
        peel(first + 1u, encode_layer(depth, area));
    } else {
        atomicAdd(words[first], amount);
        keep_nearest(first + 1u, encode_depth(depth));
    }
}

void main() {
    if (listed_slot() >= list.count) return;
    const uint item = lit[listed_slot()];
    const uint slot = known_shadows == 1u ? 0u : item >> 24;
    const uint index = (item & 0xffffffu) * cluster_points + gl_LocalInvocationIndex;
    const uvec4 start = points[index];
    if (ends_strand(start) || !casts_shadow(start)) return;
    const uvec4 end = points[index + point_stride];

    const LightSpace space = space_of(slot);
    const ShadowBox box = fits[slot].hair;
    const vec4 projected_start = project_hair(space, to_light_space(space, place_of(start)));
    const vec4 projected_end = project_hair(space, to_light_space(space, place_of(end)));
    // What passes straight behind a local light would cross the whole map.
    if (space.is_local && min(projected_start.w / projected_start.z, projected_end.w / projected_end.z) < 0.05) return;
    // A stand-in lies amid its bundle, whose shadow falls mostly from its near half.
    const float bundle = sqrt(2.0 / pi * radius_of(start) * max(weight_of(start) - 1.0, 0.0) / max(lighting.hair_density, 1e-6));
    vec3 from = to_map(box, projected_start.xyz - vec3(0.0, 0.0, 0.5 * bundle));
    vec3 to = to_map(box, projected_end.xyz - vec3(0.0, 0.0, 0.5 * bundle));
    const float scale = finds_front ? 1.0 / float(front_texels) : 1.0;
    from.xy *= scale;
    to.xy *= scale;
    const bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    if (steep) {
        from = from.yxz;
        to = to.yxz;
    }
    const vec3 slope = (to - from) / (to.x == from.x ? 1.0 : to.x - from.x);
    const vec2 span = vec2(min(from.x, to.x), max(from.x, to.x));
    const float width = (radius_of(start) / projected_start.w + radius_of(end) / projected_end.w) *
                        box.texels_per_unit * sqrt(1.0 + square(slope.y));
    // A strand is spread over at least a texel, so that its shadow slides from one to the next instead of jumping.
    const float spread = clamp(length(vec2(width, 2.0 * bundle * box.texels_per_unit / projected_start.w)), 1.0, 32.0) * scale + (finds_front ? 0.51 * abs(slope.y) + 0.01 : 0.0);
    const uint size = lighting.hair_shadow_size;
    const int first = finds_front ? 0 : 1;
    const int last = int(scale * float(size - 2u));

    const float weight = weight_of(start) * width / spread;
    const int last_column = min(int(span.y), last);

    // One loop takes columns and their rows, so that the threads of a wave stay together.
    ivec2 cell = ivec2(max(int(span.x), first), first);
    if (cell.x > last_column) return;
    while (true) {
        const vec2 part = clamp(vec2(cell.x, cell.x + 1), span.x, span.y);
        const vec3 at = from + slope * (0.5 * (part.x + part.y) - from.x);
        const vec2 edges = at.y + vec2(-0.5, 0.5) * spread;
        const int last_row = min(int(edges.y), last);
        cell.y = max(cell.y, int(edges.x));
        const vec2 rows = clamp(vec2(cell.y, cell.y + 1), edges.x, edges.y);
        if (cell.y <= last_row)
            visit(slot, size, steep ? cell.yx : cell, at.z, weight * (part.y - part.x) * (rows.y - rows.x));
        cell = cell.y < last_row ? cell + ivec2(0, 1) : ivec2(cell.x + 1, first);
        if (cell.x > last_column) break;
    }
}
