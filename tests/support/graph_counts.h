// What a graph holds. Benchmarks use it too.
#pragma once

#include <algorithm>

#include "graph/graph_state.h"

namespace keratin::test {

/// The dispatches of all its passes.
inline std::size_t count_dispatches(const Graph& graph) {
    return std::ranges::count_if(Access::state(graph)->commands, [](const CommandEntry& command) {
        return command.launch == Launch::dispatch || command.launch == Launch::dispatch_indirect;
    });
}

}  // namespace keratin::test
