// Version 2 of .tfx: lines of settings, then each strand as a heading and its points.
#include <glm/gtc/quaternion.hpp>

#include "base/integers.h"
#include "groom_io/tfx_format.h"
#include "io/text_reader.h"

namespace keratin {
namespace {

struct TfxPlacement {
    float scale = 1.0f;
    glm::vec3 rotation{0.0f};  ///< Radians; about Z first, then X, then Y.
    glm::vec3 translation{0.0f};
};

/// Up to the number of strands. Settings that say nothing of the strands' shape are passed over.
Result<std::uint32_t> read_tfx_heading(TextReader& lines, std::uint32_t& both_ends_fixed, TfxPlacement& placement) {
    for (;;) {
        KERATIN_TRY(lines.expect_line("the header"));
        const std::string_view key = lines.word();
        if (float version = 0; key == "version") {
            KERATIN_TRY(lines.read(version));
            if (version >= 3) return lines.error("its version is ", version, ", but a .tfx of text must be version 2");
        }
        if (key == "scale") KERATIN_TRY(lines.read(placement.scale));
        if (key == "rotation") KERATIN_TRY(lines.read(placement.rotation));
        if (key == "translation") KERATIN_TRY(lines.read(placement.translation));
        if (key == "bothEndsImmovable") KERATIN_TRY(lines.read(both_ends_fixed));
        if (key == "strand") return lines.error("a strand comes before \"numStrands\"");
        if (std::uint32_t strands = 0; key == "numStrands") {
            KERATIN_TRY(lines.read(strands));
            KERATIN_TRY(lines.expect_room(strands, 7, "strands"));
            return strands;
        }
    }
}

Result<> read_tfx_strand(TextReader& lines, Groom& groom) {
    KERATIN_TRY(lines.expect_line("the strands"));
    std::string_view key = lines.word();
    if (key == "is") {  // "is sorted".
        KERATIN_TRY(lines.expect_line("the strands"));
        key = lines.word();
    }
    if (key != "strand") return lines.unexpected(key, "\"strand\"");
    lines.word();  // Its number.
    if (key = lines.word(); key != "numVerts") return lines.unexpected(key, "\"numVerts\"");
    std::uint32_t count = 0;
    glm::vec2 uv(0.0f);
    KERATIN_TRY(lines.read(count));
    if (lines.word() == "texcoord") KERATIN_TRY(lines.read(uv));
    KERATIN_TRY(lines.expect_room(count, 3, "points"));
    KERATIN_TRY(check_counts(groom.offsets.size(), groom.points.size() + count));
    for (std::uint32_t i = 0; i < count; ++i) {
        KERATIN_TRY(lines.expect_line("a strand"));
        KERATIN_TRY(lines.read(groom.points.emplace_back()));
    }
    groom.offsets.push_back(count_of(groom.points));
    groom.uvs.push_back(uv);
    return {};
}

}  // namespace

Result<Groom> read_tfx_text(FileReader& file, std::uint32_t& both_ends_fixed) {
    TextReader lines;
    KERATIN_TRY(lines.open(file));
    TfxPlacement placement;
    std::uint32_t strands = 0;
    KERATIN_TRY(assign(strands, read_tfx_heading(lines, both_ends_fixed, placement)));
    Groom groom;
    for (std::uint32_t strand = 0; strand < strands; ++strand) KERATIN_TRY(read_tfx_strand(lines, groom));
    if (lines.next_line() && lines.word() == "strand") return lines.error("there are more than ", strands, " strands");

    const glm::mat3 turn(glm::angleAxis(placement.rotation.y, glm::vec3(0, 1, 0)) *
                         glm::angleAxis(placement.rotation.x, glm::vec3(1, 0, 0)) *
                         glm::angleAxis(placement.rotation.z, glm::vec3(0, 0, 1)));
    for (glm::vec3& point : groom.points) point = turn * (placement.scale * point) + placement.translation;
    return groom;
}

}  // namespace keratin
