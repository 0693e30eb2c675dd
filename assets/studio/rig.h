// Puts surfaces, joints and clips together as a model in metres, and writes it.
#pragma once

#include <filesystem>

#include "surface.h"

namespace keratin::samples {

inline constexpr std::int32_t no_parent = -1;

/// The joint rests unrotated, and is the bone of the same index.
void add_joint(Skeleton& skeleton, std::string name, std::int32_t parent, vec3 pivot);

/// Adds a bound surface as a part with its own material.
void add_part(Model& model, const Surface& surface, const SurfaceMaterial& material);

/// Each keys a joint throughout the clip from a function of seconds. A move is from where the joint rests.
void add_turns(Clip& clip, std::uint32_t joint, const std::function<glm::quat(float)>& turn_at);
void add_moves(Clip& clip, const Skeleton& skeleton, std::uint32_t joint, const std::function<vec3(float)>& move_at);
void add_scales(Clip& clip, std::uint32_t joint, const std::function<vec3(float)>& scale_at);

/// Writes binary glTF. It knows only what the functions above make, with four influences and no maps.
Result<> save_glb(const std::filesystem::path& file, const Model& model);

}  // namespace keratin::samples
