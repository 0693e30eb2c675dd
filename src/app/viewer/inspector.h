// Looks into a frame's graph.
#pragma once

#include "app/passes/image_copier.h"
#include "graph/inspect.h"

namespace keratin {

class Inspector {
public:
    /// Call it once the frame's passes are in the graph. It may draw one of their images over `output`.
    Result<> inspect(Context& context, Graph& graph, ImageHandle output);

    // The panel sets these.
    bool lists = false;                ///< Whether the next frame fills the two lists.
    std::optional<std::size_t> shown;  ///< One of `images`.
    float gain = 1.0f;

    std::vector<GraphPass> passes;
    std::vector<GraphImage> images;

private:
    ImageCopier copier_;
};

/// The panel's section. Returns whether the user asked for the graph to be saved.
bool draw_inspector(Inspector& inspector);

}  // namespace keratin
