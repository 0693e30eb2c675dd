#include "io/envelope.h"

#include <algorithm>

namespace keratin {
namespace {

struct EnvelopeHeader {
    std::array<char, 8> signature{};
    std::uint32_t version = 0;
    std::uint32_t checksum = 0;
    std::uint64_t body_size = 0;
};
static_assert(sizeof(EnvelopeHeader) == 24);

}  // namespace

Result<> Envelope::read(FileReader& file, const std::function<Result<>()>& read_body) const {
    EnvelopeHeader header;
    KERATIN_TRY(file.read(header, "the header"));
    if (header.version > version) {
        return fail("its version is ", header.version, ", but this release of Keratin reads only up to version ",
                    version);
    }
    if (header.version == 0) return fail("it is damaged: its version is 0");
    KERATIN_TRY(file.expect(header.body_size, 1, "its body"));
    if (file.size() != sizeof(header) + header.body_size)
        return fail("it is damaged: it is longer than its header says");

    file.start_checksum();
    KERATIN_TRY(within("it is damaged", read_body()));
    if (file.offset() != file.size())
        return fail("it is damaged: ", file.size() - file.offset(), " bytes are left over");
    return file.checksum() == header.checksum ? Result<>() : fail("it is damaged: its checksum does not match");
}

std::vector<std::byte> Envelope::write(const std::function<void(ByteWriter&)>& write_body) const {
    ByteWriter out;
    out.add(EnvelopeHeader{});
    write_body(out);
    const std::span<const std::byte> body = std::span(out.bytes).subspan(sizeof(EnvelopeHeader));
    EnvelopeHeader header{{}, version, checksum_of(body), body.size()};
    std::ranges::copy(signature, header.signature.begin());
    out.set(0, header);
    return std::move(out.bytes);
}

}  // namespace keratin
