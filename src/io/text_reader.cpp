#include "io/text_reader.h"

#include <algorithm>
#include <utility>

#include "io/files.h"
#include "io/unicode.h"

namespace keratin {
namespace {

bool parts_words(char letter) {
    return letter == ' ' || letter == '\t' || letter == ',';
}

}  // namespace

Result<> TextReader::open(FileReader& file) {
    std::vector<std::byte> bytes;
    KERATIN_TRY(file.read_whole(bytes, max_whole_file));
    text_ = to_utf8(bytes);
    return {};
}

bool TextReader::next_line() {
    while (next_ < text_.size()) {
        const auto first = text_.cbegin() + static_cast<std::ptrdiff_t>(next_);
        line_ = {first, std::find_if(first, text_.cend(), [](char end) { return end == '\n' || end == '\r'; })};
        next_ += line_.size();
        next_ += text_.compare(next_, 2, "\r\n") == 0 ? 2u : 1u;
        ++line_number_;
        if (has_word()) return true;
    }
    line_ = {};
    return false;
}

Result<> TextReader::expect_line(std::string_view what) {
    return next_line() ? Result<>() : error("the file ends before the end of ", what);
}

Result<> TextReader::expect_room(std::uint64_t lines, std::uint64_t words, std::string_view what) const {
    const std::size_t left = text_.size() + 1 - std::min(next_, text_.size());
    return lines <= left / (2 * words) ? Result<>() : error("the file is too short to hold ", lines, ' ', what);
}

bool TextReader::has_word() {
    line_ = {std::ranges::find_if_not(line_, parts_words), line_.end()};
    if (line_.starts_with('#')) line_.remove_prefix(line_.size());
    return !line_.empty();
}

std::string_view TextReader::word() {
    has_word();
    const std::string_view taken(line_.begin(), std::ranges::find_if(line_, parts_words));
    line_.remove_prefix(taken.size());
    return taken;
}

std::string_view TextReader::rest() {
    has_word();
    const std::string_view taken = std::exchange(line_, {});
    return taken.substr(0, taken.find_last_not_of(" \t") + 1);
}

Error TextReader::unexpected(std::string_view found, std::string_view wanted) const {
    if (found.empty()) return error("ends where it needs ", wanted);
    return error("has \"", printable(found.substr(0, 40)), "\" where it needs ", wanted);
}

}  // namespace keratin
