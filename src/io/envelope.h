// The header of Keratin's own binary files: a signature, a version, and the checksum and the size of the body.
#pragma once

#include <array>

#include "io/byte_writer.h"
#include "io/file_reader.h"

namespace keratin {

struct Envelope {
    /// Whether a file that starts so is meant to be of this kind.
    bool holds(std::string_view start) const { return start.starts_with(signature); }

    /// Checks the header, calls `read_body`, and checks that it took all of an undamaged body.
    Result<> read(FileReader& file, const std::function<Result<>()>& read_body) const;
    std::vector<std::byte> write(const std::function<void(ByteWriter&)>& write_body) const;

    std::string_view signature;  ///< Eight letters.
    std::uint32_t version = 1;   ///< The newest.
};

}  // namespace keratin
