#pragma once

#include <keratin/base.h>

#include <span>

namespace keratin {

/// A text file as UTF-8 with no byte-order mark. UTF-16 is known by its mark, or by an ASCII first character.
std::string to_utf8(std::span<const std::byte> bytes);

/// A file's name with what Windows and macOS overlook taken out: the case of Latin, Greek and Cyrillic letters, and
/// whether a Western European accent is part of its letter or follows it.
std::u32string folded(std::string_view utf8);

/// Words from a file as one line of valid UTF-8, which a terminal takes no orders from.
std::string printable(std::string_view words);

}  // namespace keratin
