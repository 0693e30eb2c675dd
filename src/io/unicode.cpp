#include "io/unicode.h"

#include <array>
#include <bit>

namespace keratin {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

void append_utf8(std::string& utf8, char32_t code) {
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    const unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    utf8 += static_cast<char>(lead[following] | code >> 6 * following);
    for (unsigned i = following; i-- > 0;) utf8 += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

/// Half a surrogate pair comes out as invalid UTF-8, for the parser to report with its place.
std::string from_utf16(std::span<const std::byte> bytes, bool big_endian) {
    const auto unit = [&](std::size_t i) -> char32_t {
        if (i + 1 >= bytes.size()) return 0;
        const auto first = std::to_integer<char32_t>(bytes[i]);
        const auto second = std::to_integer<char32_t>(bytes[i + 1]);
        return big_endian ? first << 8 | second : second << 8 | first;
    };
    std::string utf8;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        char32_t code = unit(i);
        if ((code & 0xFC00) == 0xD800 && (unit(i + 2) & 0xFC00) == 0xDC00) {
            i += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
        }
        append_utf8(utf8, code);
    }
    return utf8;
}

constexpr char32_t replacement = 0xFFFD;

/// Takes the first character off. A byte that starts none is the replacement character.
char32_t take_character(std::string_view& utf8) {
    const auto lead = static_cast<unsigned char>(utf8.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    utf8.remove_prefix(1);
    if (length == 0) return lead;
    if (length == 1 || length > 4 || utf8.size() < length - 1) return replacement;
    char32_t code = lead & 0x7Fu >> length;
    for (const char byte : utf8.substr(0, length - 1)) {
        if ((byte & 0xC0) != 0x80) return replacement;
        code = code << 6 | static_cast<char32_t>(byte & 0x3F);
    }
    utf8.remove_prefix(length - 1);
    constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
    return code < least[length - 2] || code > 0x10FFFF || (code & ~0x7FFu) == 0xD800 ? replacement : code;
}

char32_t lower_case(char32_t code) {
    const auto among = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
    if (among(U'A', U'Z') || (among(U'À', U'Þ') && code != U'×') || among(U'Α', U'Ω') || among(U'А', U'Я'))
        return code + 0x20;
    if (among(U'Ѐ', U'Џ')) return code + 0x50;
    if (among(U'Ā', U'ķ') || among(U'Ŋ', U'ŷ')) return code | 1;
    return among(U'Ĺ', U'ň') || among(U'Ź', U'ž') ? code + (code & 1) : code;
}

}  // namespace

std::u32string folded(std::string_view utf8) {
    constexpr std::u32string_view accented = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    constexpr std::u32string_view letters = U"aaaaaaceeeeiiiinooooouuuuyy";
    constexpr std::array<char32_t, accented.size()> accents{
        0x300, 0x301, 0x302, 0x303, 0x308, 0x30A, 0x327, 0x300, 0x301, 0x302, 0x308, 0x300, 0x301, 0x302,
        0x308, 0x303, 0x300, 0x301, 0x302, 0x303, 0x308, 0x300, 0x301, 0x302, 0x308, 0x301, 0x308};
    std::u32string plain;
    while (!utf8.empty()) {
        const char32_t code = lower_case(take_character(utf8));
        const std::size_t at = accented.find(code);
        plain += at == std::u32string_view::npos ? std::u32string{code} : std::u32string{letters[at], accents[at]};
    }
    return plain;
}

std::string printable(std::string_view words) {
    std::string line;
    while (!words.empty()) {
        const char32_t code = take_character(words);
        append_utf8(line, code < 0x20 || (code >= 0x7F && code < 0xA0) ? U'?' : code);
    }
    return line;
}

std::string to_utf8(std::span<const std::byte> bytes) {
    std::string utf8(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    if (bytes.size() >= 2) {
        const bool big_endian = utf8.starts_with("\xFE\xFF") || utf8[0] == '\0';
        const bool little_endian = utf8.starts_with("\xFF\xFE") || utf8[1] == '\0';
        if (big_endian || little_endian) utf8 = from_utf16(bytes, big_endian);
    }
    if (utf8.starts_with(utf8_mark)) utf8.erase(0, utf8_mark.size());
    return utf8;
}

}  // namespace keratin
