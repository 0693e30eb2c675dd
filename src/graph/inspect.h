// What a graph holds before it is recorded, for tools.
#pragma once

#include <keratin/graph.h>

#include <vector>

namespace keratin {

struct GraphImage {
    const char* name = "";
    ImageHandle handle;
};

/// Those of Keratin's own that a pass could sample now, in the order of their declaration.
std::vector<GraphImage> written_images(const Graph& graph);

struct GraphPass {
    const char* name = "";
    std::vector<const char*> reads;
    std::vector<const char*> writes;
};

/// In the order of their declaration.
std::vector<GraphPass> passes_of(const Graph& graph);

}  // namespace keratin
