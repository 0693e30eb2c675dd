// Widgets for what takes more than a table of keys. `reach` is the size of what is in view, which scales lengths.
#pragma once

#include "app/stage.h"

namespace keratin::ui {

/// Only fur can be drawn as shells.
void edit(HairMaterial& material, bool is_fur);
void edit(Soiling& soiling);
void edit(SurfaceMaterial& material);
void edit(Camera& camera, float reach);
/// Water that is turned on starts at the height `focus`.
void edit(Forces& forces, float focus, float reach);
void edit_quality(Stage& stage, float reach);
void edit_lights(Scene& scene, std::size_t& selected);
void edit_clip(SceneCharacter& character, Performance& performance, bool& playing);
void edit(SceneGaze& gaze, float reach);
/// The parameters of its passes and hooks.
void edit_passes(Scene& scene);
void edit_shapes(const Mesh& mesh, Pose& pose);
/// A new collider starts at `focus`, in the character's space.
void edit_colliders(SceneCharacter& character, std::size_t& selected, const glm::vec3& focus, float reach);

}  // namespace keratin::ui
