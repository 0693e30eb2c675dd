// Plays a scene's clips and shakes, and gives each character's Motion. It needs no device.
#pragma once

#include <keratin/scene.h>

namespace keratin {

/// What moves one character, besides its scene.
struct Performance {
    double clip_time = 0.0;            ///< Seconds into its clip.
    Pose base_pose;                    ///< Holds wherever the clip does not reach; at first the rest pose.
    glm::mat4 held_from_placed{1.0f};  ///< Moves it, in world space, from where the scene places it.
    bool teleport = false;             ///< Its next move is a jump, which hair and cloth do not feel.
};

/// Where a scene's animation stands.
struct Playback {
    bool playing = true;   ///< False holds clips and shakes still; hair goes on moving.
    float speed = 1.0f;    ///< Of animation and simulation alike, 0 to 1.
    bool reset = false;    ///< The next frame puts all hair and cloth back as they were made.
    double seconds = 0.0;  ///< The time of the shakes.
    std::vector<Performance> characters;
};

class Animator {
public:
    explicit Animator(const Scene& scene);

    Playback& playback() { return playback_; }

    /// Moves time on and poses every character.
    Result<> advance(const Scene& scene, float seconds);
    /// As of the last advance(). It refers to that scene's lists, so it holds until they change.
    const Motion& motion(std::size_t character) const { return posed_[character][0].motion; }
    const Motion& motion(std::size_t character, std::size_t copy) const { return posed_[character][1 + copy].motion; }

private:
    /// A Motion, and the memory that it refers to.
    struct Posed {
        Motion motion;
        Pose pose;
        std::vector<glm::mat4> bones;
        std::vector<StrandDynamics> hair;
    };

    void pose(const SceneCharacter& character, const SceneCopy* copy, const Performance& performance,
              Posed& posed) const;

    Playback playback_;
    std::vector<std::vector<Posed>> posed_;  ///< Each character, and then its copies.
};

/// The clip that a character plays, or null.
const Clip* current_clip(const SceneCharacter& character);

/// The offsets and radii of all of a scene's grooms, one after the other, for the caller to fill with points.
Groom joined_layout(const Scene& scene);

}  // namespace keratin
