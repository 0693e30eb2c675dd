// The engine's character, as its own loader might give it. The engine is in centimetres with Z up, and it faces -Y.
#pragma once

#include <cstdint>
#include <glm/glm.hpp>
#include <vector>

namespace engine {

struct Vertex {
    glm::vec3 position;
    float u;
    glm::vec3 normal;
    float v;
    glm::vec4 tangent;
};

struct Figure {
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;
    std::vector<uint32_t> part_ends;  ///< Within the indices: body, head, eyes.
    std::vector<glm::vec3> hair;      ///< Strand after strand.
};

inline constexpr uint32_t points_in_strand = 12;
inline constexpr glm::vec4 head_ball{0, 0, 40, 10};
inline constexpr glm::vec4 body_ball{0, 0, 16, 16};

Figure make_figure();

}  // namespace engine
