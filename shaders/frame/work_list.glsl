// Lists that one pass fills, and that the next is dispatched over.
#ifndef KERATIN_WORK_LIST_GLSL
#define KERATIN_WORK_LIST_GLSL
#include "shaders/frame/points.h"

// Declares `slot` as the place of a new item, of which a workgroup takes `each`. Atomics need the buffer's own member,
// so this cannot be a function.
#define ADD_TO_LIST(list, slot, each)                                   \
    const uint slot = atomicAdd(list.count, 1u);                        \
    if (slot % (list_row * (each)) == 0u) atomicAdd(list.groups.y, 1u); \
    if (slot == 0u) list.groups.xz = uvec2(list_row, 1u)

// It may be beyond the list's end.
uint listed_slot() {
    return gl_WorkGroupID.y * list_row + gl_WorkGroupID.x;
}

#endif
