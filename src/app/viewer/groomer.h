// The grooming editor's part of the viewer: it turns events into strokes, and draws its own widgets.
#pragma once

#include "app/salon/salon.h"
#include "app/viewer/volume_editor.h"
#include "app/viewer/window.h"
#include "app/viewer/workbench.h"

namespace keratin {

/// Positions are in the window's coordinates.
class Groomer {
public:
    /// The workbench must hold the salon's scene, and it and the window must outlast this.
    Groomer(Salon salon, Workbench& workbench, Window& window)
        : salon_(std::move(salon)), workbench_(workbench), window_(window) {}

    /// Each returns whether the event was its own. A drag that starts on the body brushes.
    bool press(Drag drag, glm::vec2 position);
    bool shortcut(Shortcut shortcut);
    void move(glm::vec2 position);
    void release();

    /// With unsaved work it says no, and asks the user, who may then close the window.
    bool may_close();
    /// Shows what was brushed since the last frame.
    void update();
    /// These two are within the panel.
    void draw_tools();
    void draw_volume();
    /// The brush's outline, or the question.
    void draw_over();
    bool has_unsaved_work() const { return salon_.has_unsaved_work(); }

private:
    PointerRay ray_at(glm::vec2 position) const;
    void follow_pose();
    bool save();
    void answer(Shortcut shortcut);

    Salon salon_;
    Workbench& workbench_;
    Window& window_;
    VolumeEditor volume_editor_;
    std::optional<glm::vec2> last_dab_;  ///< During a stroke.
    bool asking_ = false;
    bool discarding_ = false;
};

}  // namespace keratin
