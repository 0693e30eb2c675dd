// Lays out the viewer's widgets: the panel of parameters, the help line and notices.
#pragma once

#include "app/viewer/groomer.h"

namespace keratin {

struct Statistics {
    const char* device = "";
    float frame_seconds = 0.0f;
    VkDeviceSize memory = 0;
    std::span<const PassTiming> passes;
};

class Panel {
public:
    /// Between Overlay::begin_frame() and Overlay::record(). The groomer may be null.
    void draw(Workbench& workbench, const Statistics& statistics, Groomer* groomer);
    void toggle() { visible_ = !visible_; }

    /// Whether an event belongs to the widgets. Dear ImGui's own answer is a frame old, which on a slow device is
    /// long enough for the pointer to have left the panel.
    bool takes_pointer(glm::vec2 position) const;
    bool takes_keys() const;

private:
    void draw_sections(Workbench& workbench, const Statistics& statistics, Groomer* groomer);
    void draw_character(Stage& stage, std::size_t index, float reach);

    bool visible_ = true;
    glm::vec2 corner_{0.0f};  ///< The panel's lower right, with its margin.
    std::size_t groom_ = 0;
    std::size_t cloth_ = 0;
    std::size_t material_ = 0;
    std::size_t collider_ = 0;
    std::size_t copy_ = 0;
};

}  // namespace keratin
