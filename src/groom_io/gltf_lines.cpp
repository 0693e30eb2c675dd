// The LINES, LINE_LOOP and LINE_STRIP primitives of a glTF file, where their nodes put them.
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>
#include <numeric>

#include "base/integers.h"
#include "groom_io/polylines.h"
#include "io/files.h"
#include "model_io/gltf.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

constexpr int gl_lines = 1;
constexpr int gl_line_loop = 2;
constexpr int gl_line_strip = 3;
constexpr int gl_triangles = 4;

int mode_of(const nlohmann::json& primitive) {
    return primitive.value("mode", gl_triangles);
}

bool is_line_mode(int mode) {
    return mode >= gl_lines && mode <= gl_line_strip;
}

glm::mat4 parent_from_node(const nlohmann::json& node) {
    if (node.contains("matrix")) return glm::make_mat4(node["matrix"].get<std::array<float, 16>>().data());
    return to_matrix(gltf_transform(node));
}

/// A colour loses its alpha.
template <glm::length_t length>
Result<std::vector<glm::vec<length, float>>> read_vectors(const Gltf& gltf, std::size_t accessor, std::size_t count) {
    const bool has_alpha = length == 3 && gltf.list("accessors").at(accessor).at("type") == "VEC4";
    const std::size_t components = length + (has_alpha ? 1 : 0);
    std::vector<double> numbers;
    KERATIN_TRY(assign(numbers, gltf.read(accessor, components)));
    if (numbers.size() != count * components) return fail("accessor ", accessor, " does not have ", count, " elements");
    std::vector<glm::vec<length, float>> vectors(count);
    for (std::size_t i = 0; i < count * length; ++i)
        vectors[i / length][static_cast<int>(i % length)] =
            static_cast<float>(numbers[i / length * components + i % length]);
    return vectors;
}

Result<> read_line_vertices(const Gltf& gltf, const nlohmann::json& attributes, const glm::mat4& matrix,
                            Polylines& lines) {
    const std::size_t first = lines.positions.size();
    const std::size_t count = gltf.list("accessors").at(attributes.at("POSITION").get<std::size_t>()).at("count");
    KERATIN_TRY(check_counts(0, first + std::min<std::size_t>(count, UINT32_MAX)));
    const auto append = [&]<glm::length_t length>(const char* name, auto& items, glm::vec<length, float> filler,
                                                  const auto& convert) -> Result<> {
        if (!attributes.contains(name)) return {};
        const auto vectors = read_vectors<length>(gltf, attributes[name], count);
        KERATIN_TRY(vectors);
        items.resize(first, convert(filler));
        for (const auto& vector : *vectors) items.push_back(convert(vector));
        return {};
    };
    const float scale = std::cbrt(std::abs(glm::determinant(glm::mat3(matrix))));
    KERATIN_TRY(append("POSITION", lines.positions, glm::vec3(0.0f),
                       [&](const glm::vec3& point) { return glm::vec3(matrix * glm::vec4(point, 1)); }));
    KERATIN_TRY(append("_RADIUS", lines.radii, glm::vec1(0.0f), [&](glm::vec1 radius) { return scale * radius.x; }));
    KERATIN_TRY(append("COLOR_0", lines.colors, glm::vec3(1.0f), std::identity()));
    return append("TEXCOORD_0", lines.uvs, glm::vec2(0.0f), std::identity());
}

Result<> read_line_primitive(const Gltf& gltf, const nlohmann::json& primitive, const glm::mat4& matrix,
                             Polylines& lines) {
    const int mode = mode_of(primitive);
    if (!is_line_mode(mode)) return {};
    const std::uint32_t first = count_of(lines.positions);
    KERATIN_TRY(read_line_vertices(gltf, primitive.at("attributes"), matrix, lines));
    const std::uint32_t count = count_of(lines.positions) - first;

    std::vector<std::uint32_t> corners(count);
    std::iota(corners.begin(), corners.end(), first);
    if (primitive.contains("indices")) {
        std::vector<double> indices;
        KERATIN_TRY(assign(indices, gltf.read(primitive["indices"], 1)));
        corners.clear();
        for (const double index : indices) {
            if (!(index >= 0 && index < count)) return fail("a line uses vertex ", index, " of ", count);
            corners.push_back(first + static_cast<std::uint32_t>(index));
        }
    }
    KERATIN_TRY(check_counts(0, lines.edges.size() + corners.size() / (mode == gl_lines ? 2 : 1)));
    if (mode == gl_line_loop) corners.push_back(corners.front());
    if (mode != gl_lines) lines.add_line(corners);
    for (std::size_t i = 0; mode == gl_lines && i + 1 < corners.size(); i += 2)
        lines.add_line(std::span(corners).subspan(i, 2));
    return {};
}

Result<Gltf> open_gltf(FileReader& file, const std::filesystem::path& folder) {
    std::vector<std::byte> bytes;
    KERATIN_TRY(file.read_whole(bytes, max_whole_file));
    return Gltf::parse(bytes, folder);
}

}  // namespace

Result<Polylines> read_gltf_lines(FileReader& file, const std::filesystem::path& folder) {
    const Result<Gltf> gltf = open_gltf(file, folder);
    KERATIN_TRY(gltf);
    std::vector<std::size_t> parents;
    KERATIN_TRY(assign(parents, node_parents(*gltf)));
    const nlohmann::json& nodes = gltf->list("nodes");
    Polylines lines;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        KERATIN_TRY(within("node", i, [&]() -> Result<> {
            if (!nodes[i].contains("mesh")) return {};
            glm::mat4 matrix(1.0f);
            for (std::size_t node = i; node != no_parent; node = parents[node])
                matrix = parent_from_node(nodes[node]) * matrix;
            for (const auto& primitive : gltf->list("meshes").at(nodes[i]["mesh"].get<std::size_t>()).at("primitives"))
                KERATIN_TRY(read_line_primitive(*gltf, primitive, matrix, lines));
            return {};
        }));
    }
    return lines;
}

bool gltf_has_only_lines(FileReader& file, const std::filesystem::path& folder) {
    const Result<Gltf> gltf = open_gltf(file, folder);
    const auto search = [&]() -> Result<bool> {
        bool any = false;
        for (const auto& mesh : gltf->list("meshes")) {
            for (const auto& primitive : mesh.at("primitives")) {
                if (mode_of(primitive) >= gl_triangles) return false;
                any = any || is_line_mode(mode_of(primitive));
            }
        }
        return any;
    };
    const Result<bool> found = gltf ? within("mesh", 0, search) : false;
    return found && *found;
}

}  // namespace keratin
