// Keratin's own groom file. docs/files.md gives its layout.
#include "base/integers.h"
#include "groom_io/groom_formats.h"
#include "io/envelope.h"

namespace keratin {
namespace {

constexpr Envelope groom_envelope{"KERGROOM", 1};

static_assert(sizeof(GuideLink) == 24 && sizeof(StrandColors) == 24 && sizeof(RootBinding) == 16 &&
                  sizeof(Follicle) == 96 && sizeof(FurVolume) == 40,
              "these are stored as they are, so a change needs a new version, and a reader for the old one");

/// In the file's order, each with the most items that it may have.
template <typename AnyGroom, typename Visit>
Result<> for_each_array(AnyGroom& groom, const Visit& visit) {
    KERATIN_TRY(visit("the offsets", groom.offsets, max_file_strands + 1));
    KERATIN_TRY(visit("the points", groom.points, max_file_points));
    const std::uint64_t strands = groom.strand_count();
    const std::uint64_t points = groom.points.size();
    KERATIN_TRY(visit("the radii", groom.radii, points));
    KERATIN_TRY(visit("the stiffnesses", groom.stiffness, strands));
    KERATIN_TRY(visit("the colours", groom.colors, strands));
    KERATIN_TRY(visit("the guides", groom.guides, strands));
    KERATIN_TRY(visit("the links", groom.links, strands));
    KERATIN_TRY(visit("the roots", groom.roots, strands));
    KERATIN_TRY(visit("the follicles", groom.follicles, strands));
    KERATIN_TRY(visit("the pins", groom.pinned, points));
    KERATIN_TRY(visit("the UVs", groom.uvs, strands));
    KERATIN_TRY(visit("the transparencies", groom.transparency, points));
    return visit("the point colours", groom.point_colors, points);
}

}  // namespace

bool is_groom_file(std::string_view start) {
    return groom_envelope.holds(start);
}

Result<Groom> read_groom_file(FileReader& file) {
    Groom groom;
    KERATIN_TRY(groom_envelope.read(file, [&]() -> Result<> {
        KERATIN_TRY(file.read(groom.clump_size, "the size of a tuft"));
        KERATIN_TRY(file.read(groom.volume, "the fur volume"));
        return for_each_array(groom, [&](const char* name, auto& items, std::uint64_t most) -> Result<> {
            std::uint32_t count = 0;
            if (file.offset() < file.size()) KERATIN_TRY(file.read(count, name));
            if (count > most) return fail(name, " number ", count, " but may be at most ", most);
            return file.read(items, count, name);
        });
    }));
    return groom;
}

std::vector<std::byte> encode_groom_file(const Groom& groom) {
    return groom_envelope.write([&](ByteWriter& out) {
        out.add(groom.clump_size);
        out.add(groom.volume);
        std::size_t end = 0;
        (void)for_each_array(groom, [&](const char*, const auto& items, std::uint64_t) {
            out.add(count_of(items));
            out.add_all(items);
            if (!items.empty()) end = out.bytes.size();
            return Result<>();
        });
        out.bytes.resize(end);
    });
}

}  // namespace keratin
