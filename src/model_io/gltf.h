// What Assimp 5.2 does not get right in glTF 2.0. It is handed a plain, checked copy of the file, from which it reads
// meshes, skins and materials; the motion is read here.
#pragma once

#include <keratin/skinning.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <vector>

#include "base/errors.h"

namespace keratin {

struct ModelImport;

/// An accessor's component types.
inline constexpr int gl_byte = 5120;
inline constexpr int gl_unsigned_byte = 5121;
inline constexpr int gl_short = 5122;
inline constexpr int gl_unsigned_short = 5123;
inline constexpr int gl_unsigned_int = 5125;
inline constexpr int gl_float = 5126;

/// A .gltf or .glb file with all its buffers. A missing or mistyped JSON value throws.
class Gltf {
public:
    static Result<Gltf> parse(std::span<const std::byte> bytes, const std::filesystem::path& folder);

    /// Every buffer view refers to binary(), and lies within it.
    const nlohmann::json& json() const { return *json_; }
    std::span<const std::byte> binary() const { return binary_; }

    /// A top-level array, which is empty where the file has none.
    const nlohmann::json& list(const char* name) const;

    /// The numbers of an accessor that must have this many components, with normalised integers scaled.
    Result<std::vector<double>> read(std::size_t accessor, std::size_t components) const;

private:
    std::shared_ptr<nlohmann::json> json_;
    std::vector<std::byte> binary_;
};

/// Runs `read`, and puts the kind and number of the item that it reads before whatever goes wrong.
template <typename Read>
auto within(std::string_view kind, std::size_t index, const Read& read) -> decltype(read()) {
    try {
        auto result = read();
        if (result) return result;
        return fail(kind, ' ', index, ": ", result.error().message);
    } catch (const std::exception& exception) {
        const std::string_view what = exception.what();  // Starts with the exception's type, in brackets.
        return fail(kind, ' ', index, ": ", what.substr(what.starts_with('[') ? what.find(' ') + 1 : 0));
    }
}

inline constexpr std::size_t no_parent = SIZE_MAX;

/// For each node. It fails unless they make trees.
Result<std::vector<std::size_t>> node_parents(const Gltf& gltf);

/// Of a node that has no matrix.
Transform gltf_transform(const nlohmann::json& node);

/// "SCALAR", "VEC3" and so on.
std::string accessor_type(std::size_t components);

/// Undoes percent-encoding.
std::string decode_uri(std::string_view uri);

/// The name that a node has in plain_glb(). Assimp binds bones by name, which glTF lets nodes share or lack.
std::string plain_node_name(std::size_t node);

/// The file as a GLB with no animations, tightly packed accessors, and a mesh of its own for each node.
Result<std::vector<std::byte>> plain_glb(const Gltf& gltf);

/// Gives the joints the names and transforms that the file has, and adds its clips.
Result<> import_gltf_motion(const Gltf& gltf, ModelImport& import);

}  // namespace keratin
