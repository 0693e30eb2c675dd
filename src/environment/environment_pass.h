// Shows the environment behind the characters, and fog before them.
#pragma once

#include "frame/lights.h"

namespace keratin {

class EnvironmentPass {
public:
    EnvironmentPass();

    /// `blur` is in radians.
    Result<> add_backdrop(Context& context, Graph& graph, const ViewHandles& view, const LightingHandles& lighting,
                          float blur);
    /// Its level is in scene space.
    Result<> add_fog(Context& context, Graph& graph, const ViewHandles& view, const Fog& fog);

private:
    GraphicsVariants backdrop_;
    GraphicsVariants fog_;
    GraphicsVariants fog_multisampled_;
};

}  // namespace keratin
