// Reading and writing models, grooms and pictures. Part of keratin::assets. Every error starts with the file's name.
// A file is written beside its destination and then renamed, so a failure leaves the old one whole.
#pragma once

#include <keratin/base.h>
#include <keratin/groom.h>
#include <keratin/look.h>
#include <keratin/skinning.h>

#include <filesystem>

namespace keratin {

enum class UpAxis : std::uint8_t {
    y,
    z,  ///< Maps x, y, z to x, z, -y.
};

/// The file's own axis that is negated, to change its handedness.
enum class MirrorAxis : std::uint8_t { none, x, y, z };

/// Brings a file into metres with Y up: it is mirrored, then turned, then scaled.
struct ImportOptions {
    float scale = 1.0f;  ///< Metres for each of the file's units; above 0.
    UpAxis up = UpAxis::y;
    MirrorAxis mirror = MirrorAxis::none;
    Log log;  ///< Hears of what was missing and what stands in for it.
    /// For a model: files with the same faces and vertices in the same order. Each adds a blend shape with its name.
    std::vector<std::filesystem::path> shapes;
    /// For a groom: what it grows on, or null. Polylines get their roots at the end that is nearer to it, and if the
    /// roots miss it, the log hears which options would fit.
    const Model* model = nullptr;
    float radius = 0.0f;  ///< For a groom: metres, in place of its own widths and transparency; 0 keeps those.
};

/// Reads glTF, FBX, Collada, OBJ or .tfxmesh. The result passes validate().
KERATIN_API Result<Model> load_model(const std::filesystem::path& file, const ImportOptions& options = {});

/// Reads .groom, .hair or any .tfx, told apart by content; or the lines of an OBJ or a glTF file. The result passes
/// validate(). docs/files.md says what is read from each, and the limits.
KERATIN_API Result<Groom> load_groom(const std::filesystem::path& file, const ImportOptions& options = {});

/// Makes the roots follow the bones that a .tfxbone file gives for each strand, or for each guide, in place of the
/// surface. Bones match the model's joints by name. The mesh gains triangles that carry the roots and are not drawn.
/// If it fails, both are as they were.
KERATIN_API Result<> bind_to_bones(const std::filesystem::path& file, Groom& groom, Model& model);

/// A name that ends in .groom keeps everything, .tfx gives version 4 of that, and any other a .hair file.
KERATIN_API Result<> save_groom(const std::filesystem::path& file, const Groom& groom);

/// Reads PNG, JPEG, TGA or BMP.
KERATIN_API Result<Texture> load_texture(const std::filesystem::path& file, bool srgb = true);

/// Reads a Radiance .hdr or an EXR picture, told apart by content.
KERATIN_API Result<LinearImage> load_panorama(const std::filesystem::path& file);

KERATIN_API Result<LinearImage> load_exr(const std::filesystem::path& file);
KERATIN_API Result<> save_exr(const std::filesystem::path& file, const LinearImage& image);
KERATIN_API Result<> save_png(const std::filesystem::path& file, const Texture& image);

}  // namespace keratin
