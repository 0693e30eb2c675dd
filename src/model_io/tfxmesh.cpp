#include "model_io/tfxmesh.h"

#include "base/integers.h"
#include "io/import_matrix.h"
#include "io/text_reader.h"
#include "model_io/mesh_repair.h"
#include "model_io/named_bones.h"
#include "skinning/algebra.h"

namespace keratin {
namespace {

/// A line with `key` and a count, then so many numbered lines of at least so many more words.
Result<> read_section(TextReader& lines, std::string_view key, std::uint64_t words, const char* what,
                      const std::function<Result<>()>& read_item) {
    KERATIN_TRY(lines.expect_line(text("the ", what)));
    if (const std::string_view found = lines.word(); found != key) return lines.unexpected(found, key);
    std::uint32_t count = 0;
    KERATIN_TRY(lines.read(count));
    KERATIN_TRY(lines.expect_room(count, 1 + words, what));
    for (std::uint32_t i = 0, number = 0; i < count; ++i) {
        if (!lines.next_line()) return lines.error("the file ends after ", i, " of ", count, ' ', what);
        KERATIN_TRY(lines.read(number));
        KERATIN_TRY(read_item());
    }
    return {};
}

Result<> read_tfxmesh_vertex(TextReader& lines, const glm::mat3& matrix, Model& model) {
    Vertex vertex{.tangent = missing_tangent};
    glm::ivec4 bones(0);
    glm::vec4 weights(0.0f);
    KERATIN_TRY(lines.read(vertex.position, vertex.normal, bones, weights));
    vertex.position = matrix * vertex.position;
    vertex.normal = normalize_or(matrix * vertex.normal, missing_normal);
    model.mesh.vertices.push_back(vertex);
    if (model.skeleton.bones.empty()) return {};
    const Result<Influences> influences =
        influences_from({{{bones.x, weights.x}, {bones.y, weights.y}, {bones.z, weights.z}, {bones.w, weights.w}}},
                        model.skeleton.bones.size());
    if (!influences) return lines.error(influences.error().message);
    model.mesh.influences.push_back(*influences);
    return {};
}

}  // namespace

Result<Model> read_tfxmesh(const std::filesystem::path& file, const ImportOptions& options) {
    FileReader reader;
    TextReader lines;
    KERATIN_TRY(reader.open(file));
    KERATIN_TRY(lines.open(reader));
    if (!options.shapes.empty()) return fail("a .tfxmesh takes no shapes from other files");
    const glm::mat3 matrix = import_matrix(options);
    Model model{.materials = {{}}, .material_names = {""}};
    Mesh& mesh = model.mesh;

    KERATIN_TRY(read_section(lines, "numOfBones", 1, "bones", [&]() -> Result<> {
        if (model.skeleton.bones.size() == max_bones) return lines.error("there are over ", max_bones, " bones");
        model.skeleton.bones.push_back({count_of(model.skeleton.joints)});
        model.skeleton.joints.push_back({std::string(lines.rest())});
        return {};
    }));
    KERATIN_TRY(read_section(lines, "numOfVertices", 14, "vertices",
                             [&] { return read_tfxmesh_vertex(lines, matrix, model); }));
    KERATIN_TRY(read_section(lines, "numOfTriangles", 3, "triangles", [&]() -> Result<> {
        glm::uvec3 corners(0);
        KERATIN_TRY(lines.read(corners));
        if (options.mirror != MirrorAxis::none) std::swap(corners.y, corners.z);
        for (const std::uint32_t corner : {corners.x, corners.y, corners.z}) {
            if (corner >= mesh.vertices.size())
                return lines.error("uses vertex ", corner, " of ", mesh.vertices.size());
            mesh.indices.push_back(corner);
        }
        return {};
    }));
    if (mesh.indices.empty()) return fail("has no triangles");
    mesh.parts.push_back({0, count_of(mesh.indices), 0});
    generate_normals(mesh);
    generate_tangents(mesh);
    KERATIN_TRY(validate(model));
    return model;
}

}  // namespace keratin
