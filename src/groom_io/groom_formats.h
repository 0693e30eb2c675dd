// The groom file formats. Readers give a groom in the file's own units and axes, with no radii if the file has none,
// and errors that do not yet name the file.
#pragma once

#include <keratin/groom.h>

#include <bit>
#include <cstring>

namespace keratin {

/// Whether a file that starts with these bytes is meant to be in the format.
bool is_groom_file(std::span<const std::byte> bytes);
bool is_hair_file(std::span<const std::byte> bytes);
bool is_tfx_file(std::span<const std::byte> bytes);

Result<Groom> decode_groom_file(std::span<const std::byte> bytes);
Result<Groom> decode_hair(std::span<const std::byte> bytes);
Result<Groom> decode_tfx(std::span<const std::byte> bytes);

/// The groom must be valid.
std::vector<std::byte> encode_groom_file(const Groom& groom);
std::vector<std::byte> encode_hair(const Groom& groom);

/// Element `index` of an array at any alignment. The caller has checked that it is there.
template <typename T>
T element_at(std::span<const std::byte> bytes, std::size_t index = 0) {
    static_assert(std::endian::native == std::endian::little, "groom files are little-endian");
    T value;
    std::memcpy(static_cast<void*>(&value), bytes.data() + index * sizeof(T), sizeof(T));
    return value;
}

/// The bytes of `count` elements from `offset`, or an error that says `what` is cut short.
Result<std::span<const std::byte>> array_at(std::span<const std::byte> bytes, std::uint64_t offset, std::uint64_t count,
                                            std::size_t element_size, std::string_view what);

}  // namespace keratin
