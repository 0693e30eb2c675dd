// The parts of a scene file; keys/tables.h has their keys. Errors go to the value's reader.
#pragma once

#include <keratin/scene.h>

#include "keys/tables.h"
#include "scene/json_reader.h"

namespace keratin {

inline constexpr std::size_t most_passes = 256;
inline constexpr std::size_t most_inputs = 8;
inline constexpr std::size_t most_parameters = 16;

/// A scene file's text as a scene. `file` is where its paths start from.
Result<Scene> read_scene_text(const std::filesystem::path& file, std::string_view utf8, const LoadOptions& options,
                              Origins* origins = nullptr);
/// The text of a scene file, as UTF-8.
Result<std::string> load_scene_text(const std::filesystem::path& file);

/// `scale`, `up` and `mirror`, which models and grooms share.
ImportOptions read_import_options(const JsonValue& json);

/// Fills the scene's lights, environment and backdrop, from the top level.
void read_lighting(const JsonValue& json, Scene& scene);

/// Whichever of the position and the target is not given comes from framing the characters.
Camera read_camera(const JsonValue& json, std::span<const SceneCharacter> characters);

/// Fills the scene's passes and hooks, from the top level. It needs the characters to have been read.
void read_passes(const JsonValue& json, Scene& scene);

/// Pigment is given as absorption or as melanin, and a colour dyes it. A colour alone dyes white hair.
std::optional<glm::vec3> read_pigment(const JsonValue& json, float azimuthal_roughness);
/// Writes the keys that are there over a material, but for its colour map. Returns whether any of them gave a colour.
bool read_hair_material(const JsonValue& json, HairMaterial& material);

/// Fills the character's model, skinning and clip.
void read_model(const JsonValue& json, SceneCharacter& character, const LoadOptions& loading);

// The parts of read_model().
/// Loads the `file`, with its `flip_v` and its `material`. Returns whether it did.
bool read_model_file(const JsonValue& json, const ImportOptions& options, Model& model);
/// Writes `material` over all of the model's own, and each of `materials` over one.
void read_material(const JsonValue& json, Model& model);
void read_materials(const JsonValue& json, Model& model);
/// Adds an entry of `attach` to the model, which it must have.
void read_attachment(const JsonValue& json, std::optional<Model>& model);
/// Applies `subdivision` and `occlusion`.
void read_bakes(const JsonValue& json, Model& model, const LoadOptions& loading);

/// A joint's name, as the index of a bone that follows it from the rest pose.
void read_bone(const JsonValue& json, std::optional<Model>& model, std::int32_t& bone);

/// Loads a model of which only the shape matters, so nothing is said of its materials. Returns whether it did.
bool read_shape_file(const JsonValue& name, ImportOptions options, Model& model);

/// Adds a groom with its material, dynamics and style. This and the next three need the model to have been read.
void read_hair(const JsonValue& json, SceneCharacter& character, const ParallelFor& parallel_for);

/// The part of read_hair() that adds the groom and its goal.
void read_groom(const JsonValue& json, SceneCharacter& character, const ParallelFor& parallel_for);

/// Grows the groom that a `fur` key describes.
Groom read_fur(const JsonValue& json, const Model* model, const ParallelFor& parallel_for);

/// What the keys of a `hair` entry start from.
HairMaterial default_material(const Groom& groom);
StrandDynamics default_dynamics(const Groom& groom);

/// Reads a character's `wet` and `dirt`. It needs the model to have been read.
void read_soiling(const JsonValue& json, SceneCharacter& character);

/// Adds a cloth, with its dynamics, for each part that an entry of the list names.
void read_cloths(const JsonValue& json, SceneCharacter& character);

/// Fills the character's colliders and fields.
void read_colliders(const JsonValue& json, SceneCharacter& character, const ParallelFor& parallel_for);

SceneCharacter read_character(const JsonValue& json, const LoadOptions& loading);

}  // namespace keratin
