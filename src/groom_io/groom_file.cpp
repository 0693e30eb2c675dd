#include <keratin/io.h>

#include <algorithm>

#include "groom_io/misfit.h"
#include "groom_io/polylines.h"
#include "io/files.h"
#include "io/import_matrix.h"

namespace keratin {
namespace {

/// That of coarse human hair, in metres.
constexpr float default_radius = 50e-6f;

Result<Groom> read_any_groom(const std::filesystem::path& path, const ImportOptions& options) {
    FileReader file;
    KERATIN_TRY(file.open(path));
    if (file.size() == 0) return fail("the file is empty");
    if (is_groom_file(file.start())) return read_groom_file(file);
    if (is_hair_file(file.start())) return read_hair_file(file);
    if (is_tfx_file(file.start())) return read_tfx_file(file);

    const std::string extension = extension_of(path);
    if (extension != ".obj" && extension != ".gltf" && extension != ".glb")
        return fail("not a groom: it starts as no .groom, .hair or .tfx file does, and is no .obj, .gltf or .glb");
    const Result<Polylines> lines =
        extension == ".obj" ? read_obj_lines(file) : read_gltf_lines(file, path.parent_path());
    KERATIN_TRY(lines);
    return chain_strands(*lines, options.model, import_matrix(options));
}

void convert_to_metres(Groom& groom, const ImportOptions& options) {
    if (const glm::mat3 matrix = import_matrix(options); matrix != glm::mat3(1.0f)) {
        for (glm::vec3& point : groom.points) point = matrix * point;
    }
    for (float& radius : groom.radii) radius *= options.scale;
    for (RootBinding& root : groom.roots) root.distance *= options.scale;
    for (Follicle& follicle : groom.follicles) {
        for (float* metres : {&follicle.length, &follicle.root_radius, &follicle.tip_radius}) *metres *= options.scale;
    }
}

Result<> import_groom(const std::filesystem::path& file, const ImportOptions& options, const Log& log, Groom& groom) {
    KERATIN_TRY(check_import(options));
    if (options.model) KERATIN_TRY(within("the model", validate(*options.model)));
    KERATIN_TRY(assign(groom, read_any_groom(file, options)));
    convert_to_metres(groom, options);
    if (options.radius > 0) {
        groom.radii.assign(groom.points.size(), options.radius);
        groom.transparency.clear();
    } else if (std::ranges::all_of(groom.radii, [](float radius) { return radius <= 0; })) {
        groom.radii.assign(groom.points.size(), default_radius);
        log(text("has no widths; strands get a radius of ", 1000 * default_radius, " mm"));
    }
    KERATIN_TRY(validate(groom));
    if (options.model && options.log) {
        if (const std::optional<std::string> misfit = describe_misfit(groom, *options.model, options)) log(*misfit);
    }
    return {};
}

}  // namespace

Result<> check_counts(std::uint64_t strands, std::uint64_t points) {
    if (strands > max_file_strands)
        return fail("has ", strands, " strands, but a groom may have at most ", max_file_strands);
    if (points > max_file_points)
        return fail("has ", points, " points, but a groom may have at most ", max_file_points);
    return {};
}

Result<Groom> load_groom(const std::filesystem::path& file, const ImportOptions& options) {
    // Warnings wait for success, so that a failure is one line.
    std::vector<std::string> warnings;
    Groom groom;
    KERATIN_TRY(
        within(file.string(), import_groom(
                                  file, options, [&](std::string_view line) { warnings.emplace_back(line); }, groom)));
    for (const std::string& warning : warnings) {
        if (options.log) options.log(text(file.string(), ": ", warning));
    }
    return groom;
}

Result<> save_groom(const std::filesystem::path& file, const Groom& groom) {
    KERATIN_TRY(within(file.string(), validate(groom)));
    const std::string extension = extension_of(file);
    const std::uint64_t points =
        extension == ".tfx" ? groom.strand_count() * tfx_strand_points(groom) : groom.points.size();
    KERATIN_TRY(within(file.string(), check_counts(groom.strand_count(), points)));
    return write_file(file, extension == ".groom" ? encode_groom_file(groom)
                            : extension == ".tfx" ? encode_tfx(groom)
                                                  : encode_hair(groom));
}

}  // namespace keratin
