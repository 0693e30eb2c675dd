#include <keratin/io.h>

#include <algorithm>

#include "base/errors.h"
#include "groom_io/groom_formats.h"
#include "io/files.h"

namespace keratin {
namespace {

/// That of coarse human hair, in metres.
constexpr float default_radius = 50e-6f;

Result<Groom> decode_groom(std::span<const std::byte> bytes) {
    if (is_groom_file(bytes)) return decode_groom_file(bytes);
    if (is_hair_file(bytes)) return decode_hair(bytes);
    if (is_tfx_file(bytes)) return decode_tfx(bytes);
    return fail(bytes.empty() ? "the file is empty" : "not a groom: it starts as no .groom, .hair or .tfx file does");
}

void convert_to_metres(Groom& groom, const ImportOptions& options) {
    for (glm::vec3& point : groom.points) {
        point = options.scale * (options.up == UpAxis::z ? glm::vec3(point.x, point.z, -point.y) : point);
    }
    for (float& radius : groom.radii) radius *= options.scale;
    for (RootBinding& root : groom.roots) root.distance *= options.scale;
    for (Follicle& follicle : groom.follicles) {
        for (float* metres : {&follicle.length, &follicle.root_radius, &follicle.tip_radius}) *metres *= options.scale;
    }
}

}  // namespace

Result<std::span<const std::byte>> array_at(std::span<const std::byte> bytes, std::uint64_t offset, std::uint64_t count,
                                            std::size_t element_size, std::string_view what) {
    if (offset > bytes.size() || count > (bytes.size() - offset) / element_size) {
        return fail("the file ends at byte ", bytes.size(), ", before the end of ", what, " from byte ", offset);
    }
    return bytes.subspan(offset, count * element_size);
}

Result<Groom> load_groom(const std::filesystem::path& file, const ImportOptions& options) {
    if (!(options.scale > 0.0f) || !std::isfinite(options.scale)) {
        return fail(file.string(), ": the scale is ", options.scale, " but must be finite and above 0");
    }
    std::vector<std::byte> bytes;
    KERATIN_TRY(assign(bytes, read_file(file)));
    Result<Groom> groom = decode_groom(bytes);
    if (!groom) return fail(file.string(), ": ", groom.error().message);

    convert_to_metres(*groom, options);
    const bool has_width = std::ranges::any_of(groom->radii, [](float r) { return r > 0.0f && std::isfinite(r); });
    if (!has_width) groom->radii.assign(groom->points.size(), default_radius);
    if (const Result<> valid = validate(*groom); !valid) return fail(file.string(), ": ", valid.error().message);
    if (!has_width && options.log) {
        options.log(text(file.string(), ": has no widths; strands get a radius of ", 1000 * default_radius, " mm"));
    }
    return groom;
}

Result<> save_groom(const std::filesystem::path& file, const Groom& groom) {
    if (const Result<> valid = validate(groom); !valid) return fail(file.string(), ": ", valid.error().message);
    return write_file(file, extension_of(file) == ".groom" ? encode_groom_file(groom) : encode_hair(groom));
}

}  // namespace keratin
