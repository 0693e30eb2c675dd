#include "puppet.h"

#include <numeric>

namespace keratin::samples {
namespace {

constexpr vec3 floor_point{0.0f, floor_level, 0.0f};

Surface stood_on_floor(Surface surface) {
    for (vec3& position : surface.positions) position += floor_point;
    return surface;
}

}  // namespace

void Puppet::add(std::string name, std::string_view parent, vec3 pivot, vec3 end, float radius, float end_radius) {
    const std::int32_t above = parent.empty() ? no_parent : static_cast<std::int32_t>(find(parent));
    limbs_.push_back({std::move(name), above, pivot, end, {radius, end_radius}});
}

std::uint32_t Puppet::find(std::string_view joint) const {
    const auto found = std::ranges::find(limbs_, joint, &Limb::name);
    if (found == limbs_.end()) std::abort();
    return static_cast<std::uint32_t>(found - limbs_.begin());
}

Surface Puppet::skinned(const Surface& surface, float softness) const {
    return stood_on_floor(bound(surface, [&](vec3 p) {
        std::vector<std::pair<float, std::uint16_t>> near;
        for (std::size_t i = 0; i < limbs_.size(); ++i) {
            const Limb& each = limbs_[i];
            if (each.radii.x > 0) near.emplace_back(limb(p, each.pivot, each.radii.x, each.end, each.radii.y), i);
        }
        std::ranges::sort(near);
        // A limb's weight falls to nothing as the fifth takes its place, so the skin has no steps.
        const auto pull = [&](std::size_t i) { return std::exp((near[0].first - near[i].first) / softness); };
        Influences influences;
        for (std::size_t i = 0; i < 4; ++i) {
            influences.bones[i] = near[i].second;
            influences.weights[i] = pull(i) - 0.999f * pull(4);
        }
        const float sum = std::accumulate(influences.weights.begin(), influences.weights.end(), 0.0f);
        for (float& weight : influences.weights) weight /= sum;
        return influences;
    }));
}

Surface Puppet::fixed_to(std::string_view joint, const Surface& surface) const {
    return stood_on_floor(bound(surface, [&](vec3) {
        return Influences{{static_cast<std::uint16_t>(find(joint))}, {1.0f}};
    }));
}

Skeleton Puppet::skeleton() const {
    Skeleton skeleton;
    for (const Limb& each : limbs_) add_joint(skeleton, each.name, each.parent, each.pivot + floor_point);
    return skeleton;
}

Transform Puppet::placed(std::uint32_t joint) const {
    const Limb& own = limbs_[joint];
    const Transform& pose = pose_[joint];
    if (own.parent == no_parent) return {own.pivot + pose.translation, pose.rotation, pose.scale};
    const auto above = static_cast<std::uint32_t>(own.parent);
    const Transform parent = placed(above);
    return {
        parent.translation + parent.rotation * (parent.scale * (own.pivot - limbs_[above].pivot + pose.translation)),
        parent.rotation * pose.rotation, parent.scale * pose.scale};
}

void Puppet::reach(std::string_view upper, vec3 move, glm::quat turn) {
    const std::uint32_t first = find(upper);
    const Transform hip = placed(first);
    const vec3 thigh = limbs_[first + 1].pivot - limbs_[first].pivot;
    const vec3 shin = limbs_[first + 2].pivot - limbs_[first + 1].pivot;
    const vec3 target = limbs_[first + 2].pivot + move;
    const vec3 axis = normalize(target - hip.translation);
    const float span = std::min(distance(target, hip.translation), 0.995f * (length(thigh) + length(shin)));
    const float along = (square(span) + dot(thigh, thigh) - dot(shin, shin)) / (2 * span);
    // The knee bends the way that it does at rest.
    const vec3 outward = normalize(cross(axis, cross(thigh, shin)));
    const vec3 knee = axis * along + outward * std::sqrt(std::max(dot(thigh, thigh) - square(along), 0.0f));
    const glm::quat thigh_turn = glm::quat(hip.rotation * thigh, knee) * hip.rotation;
    const glm::quat shin_turn = glm::quat(thigh_turn * shin, axis * span - knee) * thigh_turn;
    pose_[first].rotation *= conjugate(hip.rotation) * thigh_turn;
    pose_[first + 1].rotation = conjugate(thigh_turn) * shin_turn;
    pose_[first + 2].rotation = conjugate(shin_turn) * turn;
}

Clip Puppet::perform(std::string name, float duration, void (*pose_at)(Puppet&, float)) {
    Clip clip{std::move(name), duration};
    const Skeleton joints = skeleton();
    for (std::uint32_t joint = 0; joint < limbs_.size(); ++joint) {
        const auto at = [&](float seconds) {
            pose_.assign(limbs_.size(), {});
            pose_at(*this, seconds);
            return pose_[joint];
        };
        add_turns(clip, joint, [&](float seconds) { return at(seconds).rotation; });
        add_moves(clip, joints, joint, [&](float seconds) { return at(seconds).translation; });
        add_scales(clip, joint, [&](float seconds) { return at(seconds).scale; });
    }
    return clip;
}

Model make_dais(float radius) {
    Puppet puppet;
    puppet.add("dais", "", {});
    const float edge = 0.03f * radius;
    const std::array<vec2, 9> profile{{{0, 0},
                                       {0.5f * radius, 0},
                                       {radius - 2 * edge, 0},
                                       {radius - edge, 0},
                                       {radius - 0.3f * edge, -0.3f * edge},
                                       {radius, -edge},
                                       {radius - 0.3f * edge, -1.7f * edge},
                                       {radius - edge, -2 * edge},
                                       {radius - 2 * edge, -2 * edge}}};
    Model model{.skeleton = puppet.skeleton()};
    add_part(model,
             puppet.fixed_to(
                 "dais", make_sheet(65, profile.size(),
                                    [&](vec2 uv) {
                                        const float at = uv.y * (profile.size() - 1);
                                        const std::size_t i =
                                            std::min(static_cast<std::size_t>(at), profile.size() - 2);
                                        const vec2 point = mix(profile[i], profile[i + 1], at - static_cast<float>(i));
                                        return vec3(point.x * wave(uv.x), point.y, point.x * wave(uv.x + 0.25f));
                                    })),
             {});
    return model;
}

}  // namespace keratin::samples
