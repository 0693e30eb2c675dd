#version 460
#extension GL_GOOGLE_include_directive : require
// Sorts each tile's entries from near to far in linear time: into buckets that span the tile's own range of depth, and
// then each entry counts those in its bucket that come before it. Names break ties, so the order of arrival, which
// differs from run to run, leaves no trace.
#include "frame/work_list.glsl"
#include "shaders/hair/tiles.h"

layout(local_size_x = 64) in;
layout(binding = 0) readonly buffer State {
    RasterState state;
};
layout(binding = 1) readonly buffer Busy {
    BusyTile busy[];
};
layout(binding = 2) buffer Entries {
    uvec2 entries[];
};
layout(binding = 3) coherent buffer Bucketed {
    uvec2 bucketed[];
};

const uint threads = 64u;
const uint buckets = 4u * threads;
// Bounds the comparisons in one tile. A bucket too full for it stays unsorted within its 1/256 of the depth.
const uint most_comparisons = 1u << 20;

shared uint nearest;
shared uint farthest;
shared uint bucket_ends[buckets];
shared uint thread_sums[threads];
shared uint octet_sums[threads / 8u];

// Turns the buckets' counts into their starts.
void scan_buckets(uint thread) {
    uvec4 counts;
    for (uint i = 0u; i < 4u; ++i) counts[i] = bucket_ends[4u * thread + i];
    const uint sum = counts.x + counts.y + counts.z + counts.w;
    thread_sums[thread] = sum;
    barrier();
    uint start = 0u;
    for (uint i = thread & ~7u; i < thread; ++i) start += thread_sums[i];
    if (thread % 8u == 7u) octet_sums[thread / 8u] = start + sum;
    barrier();
    for (uint i = 0u; i < thread / 8u; ++i) start += octet_sums[i];
    for (uint i = 0u; i < 4u; ++i) {
        bucket_ends[4u * thread + i] = start;
        start += counts[i];
    }
}

uint bucket_of(uint key, vec2 range) {
    precise float position = (uintBitsToFloat(key) - range.x) * range.y;
    return min(uint(position), buckets - 1u);
}

void main() {
    const uint slot = listed_slot();
    const uint thread = gl_LocalInvocationIndex;
    if (slot >= state.tiles.count) return;
    const uint first = busy[slot].first;
    const uint count = busy[slot].count;

    if (thread == 0u) {
        nearest = ~0u;
        farthest = 0u;
    }
    for (uint i = 0u; i < 4u; ++i) bucket_ends[i * threads + thread] = 0u;
    uvec2 seen = uvec2(~0u, 0u);
    for (uint i = thread; i < count; i += threads) {
        const uint key = entries[first + i].x;
        seen = uvec2(min(seen.x, key), max(seen.y, key));
    }
    barrier();
    if (thread < count) {
        atomicMin(nearest, seen.x);
        atomicMax(farthest, seen.y);
    }
    barrier();

    const float start = uintBitsToFloat(nearest);
    const vec2 range = vec2(start, float(buckets) / max(uintBitsToFloat(farthest) - start, 1e-20));
    for (uint i = thread; i < count; i += threads) atomicAdd(bucket_ends[bucket_of(entries[first + i].x, range)], 1u);
    barrier();
    scan_buckets(thread);
    barrier();
    for (uint i = thread; i < count; i += threads) {
        const uvec2 entry = entries[first + i];
        bucketed[first + atomicAdd(bucket_ends[bucket_of(entry.x, range)], 1u)] = entry;
    }
    memoryBarrierBuffer();
    barrier();

    const uint fullest = most_comparisons / max(count, 1u);
    for (uint i = thread; i < count; i += threads) {
        const uvec2 entry = bucketed[first + i];
        const uint bucket = bucket_of(entry.x, range);
        uint begin = bucket == 0u ? 0u : bucket_ends[bucket - 1u];
        uint end = bucket_ends[bucket];
        if (end - begin > fullest) begin = end = i;
        uint place = begin;
        for (uint j = begin; j < end; ++j) {
            const uint key = bucketed[first + j].x;
            if (key < entry.x || (key == entry.x && bucketed[first + j].y < entry.y)) ++place;
        }
        entries[first + place] = entry;
    }
}
