#version 460
#extension GL_GOOGLE_include_directive : require
// Sorts each tile's entries from near to far in linear time: into buckets that span the tile's own range of depth, and
// then each entry counts those in its bucket that come before it. Names break ties, so the order of arrival, which
// differs from run to run, leaves no trace.
#include "frame/work_list.glsl"
#include "shaders/hair/tiles.h"

layout(local_size_x = 32) in;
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

const uint threads = gl_WorkGroupSize.x;
const uint most_buckets = 32u * threads;
// Bounds the comparisons in one tile. A bucket too full for it stays unsorted within its share of the depth.
const uint most_comparisons = 1u << 20;

shared uint nearest;
shared uint farthest;
shared uint bucket_ends[most_buckets];
shared uvec4 thread_sums[threads / 4u];

// Turns the buckets' counts into their starts. Each thread has `own` of them.
void scan_buckets(uint thread, uint own) {
    uint sum = 0u;
    for (uint i = thread * own; i < (thread + 1u) * own; ++i) sum += bucket_ends[i];
    thread_sums[thread / 4u][thread % 4u] = sum;
    barrier();
    uvec4 sums = uvec4(0u);
    for (uint i = 0u; i < threads / 4u; ++i)
        sums += thread_sums[i] * uvec4(lessThan(4u * i + uvec4(0u, 1u, 2u, 3u), uvec4(thread)));
    uint start = sums.x + sums.y + sums.z + sums.w;
    for (uint i = thread * own; i < (thread + 1u) * own; ++i) start += atomicExchange(bucket_ends[i], start);
}

// `range` is where the buckets start, how many there are in a metre, and the last.
uint bucket_of(uint key, vec3 range) {
    precise float position = (uintBitsToFloat(key) - range.x) * range.y;
    return uint(min(position, range.z));
}

// How many of those from `begin` up to `end` come before an entry that is among them.
uint rank_among(uvec2 entry, uint begin, uint end) {
    uint rank = 0u;
    for (; begin < end; ++begin) {
        const uvec2 other = bucketed[begin];
        rank += uint(other.x < entry.x || (other.x == entry.x && other.y < entry.y));
    }
    return rank;
}

void main() {
    const uint thread = gl_LocalInvocationIndex;
    if (listed_slot() >= state.tiles.count) return;
    const uint first = busy[listed_slot()].first;
    const uint count = busy[listed_slot()].count;
    const uint own = min(count / threads + 1u, most_buckets / threads);

    if (thread == 0u) {
        nearest = ~0u;
        farthest = 0u;
    }
    for (uint i = 0u; i < own; ++i) bucket_ends[i * threads + thread] = 0u;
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
    const float buckets = float(own * threads);
    const vec3 range = vec3(start, buckets / max(uintBitsToFloat(farthest) - start, 1e-20), buckets - 1.0);
    for (uint i = thread; i < count; i += threads) atomicAdd(bucket_ends[bucket_of(entries[first + i].x, range)], 1u);
    barrier();
    scan_buckets(thread, own);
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
        if (end - begin > fullest) {
            begin = i;
            end = i + 1u;
        }
        entries[first + begin + rank_among(entry, first + begin, first + end)] = entry;
    }
}
