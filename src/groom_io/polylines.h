// Strands that a model format holds as lines between vertices.
#pragma once

#include <filesystem>

#include "groom_io/groom_formats.h"

namespace keratin {

struct Polylines {
    struct Edge {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        bool directed = false;  ///< Whether it is part of a longer line, whose direction then means something.
    };

    /// Its corners must be among the positions.
    void add_line(std::span<const std::uint32_t> corners);

    std::vector<glm::vec3> positions;
    // Each of these is for the first so many vertices.
    std::vector<float> radii;
    std::vector<glm::vec3> colors;
    std::vector<glm::vec2> uvs;

    std::vector<Edge> edges;
};

Result<Polylines> read_obj_lines(FileReader& file);
Result<Polylines> read_gltf_lines(FileReader& file, const std::filesystem::path& folder);

/// Whether it has lines and no faces. False if it is broken.
bool obj_has_only_lines(FileReader& file);
bool gltf_has_only_lines(FileReader& file, const std::filesystem::path& folder);

/// Joins edges, in any order and direction, into strands that end wherever other than two meet. Each is turned root
/// first: by `model` if there is one, where `character_from_file` puts the lines, and else by the groom's own shape.
Result<Groom> chain_strands(const Polylines& lines, const Model* model, const glm::mat3& character_from_file);

}  // namespace keratin
