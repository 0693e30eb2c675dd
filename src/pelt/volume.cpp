// Grows a square of fur as particles and voxelises it (Lengyel, Praun, Finkelstein and Hoppe 2001). Lengths are in
// lengths of a hair, x runs along the lie of the coat, and z from the skin.
#include <algorithm>

#include "groom/sampling.h"
#include "pelt/grain.h"

namespace keratin {
namespace {

/// How each Condition gathers hair.
struct Matting {
    float hairs_in_tuft = 0.0f;
    float least_clump = 0.0f;
};
constexpr std::array<Matting, 3> mattings{{{26, 0}, {70, 1.25f}, {45, 0.9f}}};

/// The area of the hairs on the fin, over its own.
constexpr float fin_cover = 0.4f;

glm::vec2 random_pair(std::mt19937& random) {
    const float x = random_share(random);
    return {x, random_share(random)};
}

/// What a hair or a tuft has by chance.
struct Sprig {
    glm::vec2 root{0.0f};
    glm::vec2 stray{0.0f};  ///< From -1 to 1.
    float height = 1.0f;
    float shade = 1.0f;
    float phase = 0.0f;

    static Sprig at(glm::vec2 root, std::mt19937& random) {
        return {root, 2.0f * random_pair(random) - 1.0f, 1 - 0.3f * random_share(random),
                0.7f + 0.6f * random_share(random), random_share(random)};
    }
};

/// A jittered grid that repeats.
class Tufts {
public:
    Tufts(const FurVolume& volume, const Matting& matting, std::mt19937& random)
        : across_(std::max(static_cast<int>(volume.width * std::sqrt(volume.density / matting.hairs_in_tuft)), 1)),
          spacing_(volume.width / static_cast<float>(across_)) {
        for (int i = 0; i < across_ * across_; ++i) tufts_.push_back(Sprig::at(random_pair(random), random));
    }

    float spacing() const { return spacing_; }

    Sprig nearest(glm::vec2 place) const {
        Sprig best{glm::vec2(1e9f)};
        for (int i = 0; i < 9; ++i) {
            const glm::ivec2 cell = glm::ivec2(place / spacing_) + glm::ivec2(i % 3 - 1, i / 3 - 1);
            const int index = (cell.y + across_) % across_ * across_ + (cell.x + across_) % across_;
            Sprig tuft = tufts_[static_cast<std::size_t>(index)];
            tuft.root = (glm::vec2(cell) + tuft.root) * spacing_;
            if (glm::distance(tuft.root, place) < glm::distance(best.root, place)) best = tuft;
        }
        return best;
    }

private:
    int across_;
    float spacing_;
    std::vector<Sprig> tufts_;
};

class Grower {
public:
    explicit Grower(const FurVolume& volume)
        : volume_(volume),
          root_radius_(0.25f / std::sqrt(volume.density)),
          // Steps are about a texel long, on the fin and in the slices.
          steps_(static_cast<int>(static_cast<float>(volume.size) *
                                  std::max(0.3f, (volume.comb + volume.curl) / volume.width)) +
                 2 * static_cast<int>(volume.slices)),
          grain_{Grain(glm::uvec2(volume.size), volume.slices, true), Grain({volume.size, volume.size / 4}, 1, false)} {
    }

    VolumeGrain grow() && {
        std::mt19937 random(volume_.seed);
        std::vector<Sprig> hairs(static_cast<std::size_t>(volume_.density * volume_.width * volume_.width) + 1);
        for (Sprig& hair : hairs) hair = Sprig::at(volume_.width * random_pair(random), random);
        for (const Condition condition : all_conditions) {
            const Tufts tufts(volume_, mattings.at(static_cast<std::size_t>(condition)), random);
            for (const Sprig& hair : hairs) grow_hair(hair, tufts.nearest(hair.root), tufts.spacing(), condition);
        }
        return std::move(grain_);
    }

private:
    void grow_hair(const Sprig& hair, const Sprig& tuft, float spacing, Condition condition) {
        const float clump = std::max(volume_.clump, mattings.at(static_cast<std::size_t>(condition)).least_clump);
        const float together = std::min(clump, 1.0f);
        const glm::vec2 inward = tuft.root - hair.root;
        const float outlying = std::min(glm::length(inward) / spacing, 1.0f);
        const float height = glm::mix(hair.height, tuft.height * (1.1f - 0.4f * outlying), 0.6f * together);
        const glm::vec2 stray = volume_.noise * (0.5f * tuft.stray + (1 - 0.8f * together) * hair.stray);
        // The hairs at a tuft's rim lie in the shade of its neighbours.
        const float shade =
            std::sqrt(hair.shade * glm::mix(hair.shade, tuft.shade, together)) * (1 - 0.6f * together * outlying);
        const bool is_caked = condition == Condition::dirty && hair.phase < 0.06f;
        const bool is_on_fin = glm::mod(glm::mix(hair.root.x, tuft.root.x, together), volume_.width) <
                               fin_cover / (volume_.density * 1.1f * root_radius_);

        glm::vec3 particle(hair.root, 0);
        const float step = 1 / static_cast<float>(steps_);
        for (int i = 0; i < steps_; ++i) {
            const float age = (static_cast<float>(i) + 0.5f) * step;
            const float droop = volume_.gravity * age;
            const glm::vec2 coil = volume_.curl * on_circle(glm::mix(hair.phase, tuft.phase, together) + 2.5f * age);
            const glm::vec2 drawn = clump * age < 1 ? clump * inward : glm::vec2(0.0f);
            const glm::vec2 drift = stray * (0.4f + age) + coil + drawn + glm::vec2(0.5f * droop, 0);
            particle += step * glm::vec3(drift, height * (1 - droop) / (1 - 0.5f * volume_.gravity));

            const float crumb = is_caked && std::abs(age - hair.height + 0.2f) < 0.06f ? 3.0f : 0.0f;
            const HairMark mark{.radius = root_radius_ * std::max(1 - 0.75f * age * age, crumb) / volume_.width,
                                .lean = glm::clamp(1.5f * drift, -1.0f, 1.0f),
                                .shade = crumb > 0 ? 0.5f * shade : shade};
            draw(particle, mark, condition, is_on_fin);
        }
    }

    void draw(const glm::vec3& particle, HairMark mark, Condition condition, bool is_on_fin) {
        const auto slices = static_cast<float>(volume_.slices);
        const float slice = std::min(std::floor(particle.z * slices), slices - 1);
        // Shells lean with the coat, so a slice keeps only the combing that happens within it.
        const float combed = volume_.comb * (particle.z - (slice + 0.5f) / slices);
        mark.place = glm::vec2(particle.x + combed, particle.y) / volume_.width;
        grain_.slices.draw(static_cast<std::uint32_t>(slice), condition, mark);
        mark.place = {particle.y / volume_.width, 0.94f * particle.z};
        if (is_on_fin) grain_.fin.draw(0, condition, mark);
    }

    const FurVolume& volume_;
    float root_radius_;
    int steps_;
    VolumeGrain grain_;
};

}  // namespace

VolumeGrain grow_volume(const FurVolume& volume) {
    return Grower(volume).grow();
}

}  // namespace keratin
