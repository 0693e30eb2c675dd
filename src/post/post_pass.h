// From the linear picture to the one that is shown. An effect that is off adds no pass.
#pragma once

#include <keratin/graph.h>
#include <keratin/look.h>

#include "frame/variants.h"

namespace keratin {

struct PostInputs {
    ImageHandle color;
    ImageHandle output;
    ImageHandle white;
    History* exposure = nullptr;
    float seconds = 0.0f;
};

class PostPass {
public:
    PostPass();

    Result<> add(Context& context, Graph& graph, const PostInputs& inputs, const PostSettings& settings);

private:
    struct Effects;
    Result<Effects> add_effects(Context& context, Graph& graph, const PostInputs& inputs, const PostSettings& settings);
    Result<ImageHandle> add_meter(Context& context, Graph& graph, const PostInputs& inputs, ImageHandle picture,
                                  float adaptation);

    // These two are for one sample and for four.
    std::array<GraphicsVariants, 2> tone_map_;
    std::array<ComputeVariants, 2> shrink_;
    ComputeVariants smear_;
    ComputeVariants meter_;
};

}  // namespace keratin
