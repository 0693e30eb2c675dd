// A creature's skeleton: it weighs the skin, takes poses and keys them. Creatures are measured from the floor.
#pragma once

#include "rig.h"

namespace keratin::samples {

inline glm::quat pitch(float radians) {
    return glm::angleAxis(radians, vec3(1, 0, 0));
}
inline glm::quat yaw(float radians) {
    return glm::angleAxis(radians, vec3(0, 1, 0));
}
inline glm::quat roll(float radians) {
    return glm::angleAxis(radians, vec3(0, 0, 1));
}

/// A sine that repeats with each whole number.
inline float wave(float turns) {
    return std::sin(glm::two_pi<float>() * turns);
}

/// The left side is +X, and `side` is 1 or -1.
inline vec3 on_side(float side, vec3 left) {
    return {side * left.x, left.y, left.z};
}

class Puppet {
public:
    /// The joint moves the flesh of a limb from its pivot to `end`, or none if it has no radius.
    void add(std::string name, std::string_view parent, vec3 pivot, vec3 end = {}, float radius = 0.0f,
             float end_radius = 0.0f);
    /// Each vertex follows the limbs whose surfaces are nearest. Others fade out over `softness`.
    Surface skinned(const Surface& surface, float softness) const;
    Surface fixed_to(std::string_view joint, const Surface& surface) const;
    Skeleton skeleton() const;

    /// The pose of a joint, from its rest and within its parent's.
    Transform& operator[](std::string_view joint) { return pose_[find(joint)]; }
    /// Turns `upper` and the joint after it so that the third is moved so far from its rest, and is turned so.
    void reach(std::string_view upper, vec3 move, glm::quat turn);
    /// `pose_at` starts from rest at each of the clip's seconds.
    Clip perform(std::string name, float duration, void (*pose_at)(Puppet&, float));

private:
    struct Limb {
        std::string name;
        std::int32_t parent = no_parent;
        vec3 pivot{0.0f};
        vec3 end{0.0f};
        vec2 radii{0.0f};
    };

    std::uint32_t find(std::string_view joint) const;
    /// Where its pivot is, and how it is turned and scaled.
    Transform placed(std::uint32_t joint) const;

    std::vector<Limb> limbs_;
    std::vector<Transform> pose_;
};

/// A low round stage to stand on.
Model make_dais(float radius);

}  // namespace keratin::samples
