// One coat of fur being groomed: its strokes, their history and its file. It knows no window and no device.
#pragma once

#include <keratin/fur.h>
#include <keratin/scene.h>

#include <deque>
#include <utility>

#include "app/salon/brush.h"

namespace keratin {

/// Where the pointer points, in the character's space.
struct PointerRay {
    glm::vec3 origin{0.0f};
    glm::vec3 direction{0.0f};  ///< Its part along the camera's axis is 1 long.
    float view_height = 0.0f;   ///< At a distance of 1.
};

class Salon {
public:
    /// Takes up the scene's first fur, or grows some on its first model. If `file` is there, its fur takes that one's
    /// place, so that saving never writes over work unseen. The scene's models must stay where they are while it lives.
    static Result<Salon> open(Scene& scene, std::filesystem::path file);

    std::size_t character() const { return character_; }
    std::size_t groom() const { return groom_; }
    const std::filesystem::path& file() const { return file_; }
    const std::vector<Follicle>& follicles() const { return now_.follicles; }
    const FurVolume& volume() const { return now_.volume; }
    Brush& brush() { return brush_; }

    /// The strokes that follow land on the body in this pose.
    void set_pose(const Deformation& deformation);
    bool points_at_body(const PointerRay& ray) const { return pick(ray).has_value(); }
    /// One dab at `to`, coming from `from`. All until end_stroke() are one step of the history.
    void dab(const PointerRay& from, const PointerRay& to);
    /// It counts as a dab.
    void set_volume(const FurVolume& volume);
    void end_stroke() { in_stroke_ = false; }
    void undo() { step(undone_, done_); }
    void redo() { step(done_, undone_); }

    /// Whether the follicles have changed since it was last asked.
    bool take_change() { return std::exchange(changed_, false); }
    Result<Groom> grow() const;
    /// New fur that has not been touched is nobody's work.
    bool has_unsaved_work() const { return now_.revision != saved_revision_; }
    Result<> save();

private:
    struct State {
        std::vector<Follicle> follicles;
        FurVolume volume;
        std::uint64_t revision = 0;
    };

    Salon(const Scene& scene, std::size_t character, std::size_t groom, std::filesystem::path file);
    /// With the distance along the ray.
    std::optional<RootBinding> pick(const PointerRay& ray) const;
    /// `before` is there at the start of a stroke.
    void note_change(std::optional<State> before);
    void step(std::deque<State>& to, std::deque<State>& from);

    const Model* model_;
    std::size_t character_;
    std::size_t groom_;
    std::filesystem::path file_;
    Hide hide_;
    Mirror mirror_;
    FurShape shape_;
    Brush brush_;
    std::vector<Vertex> posed_;
    std::mt19937 random_;

    State now_;
    std::deque<State> done_;
    std::deque<State> undone_;
    std::uint64_t last_revision_ = 0;
    std::uint64_t saved_revision_ = 0;
    bool in_stroke_ = false;
    bool changed_ = false;
};

/// `position` is in heights of the view, from its middle, with y down.
PointerRay pointer_ray(const Camera& camera, const glm::dmat4& world_from_character, glm::vec2 position);

}  // namespace keratin
