// Reads a text file as lines of words, the same in every locale. Errors start with the line.
#pragma once

#include <charconv>
#include <glm/glm.hpp>

#include "base/errors.h"
#include "io/file_reader.h"

namespace keratin {

/// Spaces, tabs and commas part words. Blank lines are passed over, and so is the rest of a line from a word that
/// starts with #.
class TextReader {
public:
    /// Takes all of the file, in UTF-8 or UTF-16.
    Result<> open(FileReader& file);

    /// False at the end of the text.
    bool next_line();
    /// The same, but the end is an error that says `what` is missing.
    Result<> expect_line(std::string_view what);
    /// Fails unless the rest of the text is long enough for so many lines of so many words.
    Result<> expect_room(std::uint64_t lines, std::uint64_t words, std::string_view what) const;

    bool has_word();
    /// Empty at the end of the line.
    std::string_view word();
    /// What is left of the line, for a name that may hold spaces.
    std::string_view rest();

    /// Each takes a word for each number. A float must be finite.
    template <typename... Values>
    Result<> read(Values&... values) {
        Result<> result;
        (void)(... && (result = read_one(values)));
        return result;
    }

    template <typename T>
    Result<> parse(std::string_view letters, T& value) const {
        // A float too small to hold is 0, not an error.
        std::conditional_t<std::is_floating_point_v<T>, double, T> wide{};
        const char* end = letters.data() + letters.size();
        const auto parsed = std::from_chars(letters.data() + (letters.starts_with('+') ? 1 : 0), end, wide);
        if (parsed.ec != std::errc() || parsed.ptr != end ||
            !(wide >= std::numeric_limits<T>::lowest() && wide <= std::numeric_limits<T>::max())) {
            return unexpected(letters, std::is_floating_point_v<T> ? "a finite number"
                                       : std::is_signed_v<T>       ? "a whole number"
                                                                   : "a whole number, 0 or more");
        }
        value = static_cast<T>(wide);
        return {};
    }

    template <typename... Parts>
    Error error(const Parts&... parts) const {
        return fail("line ", line_number_, ": ", parts...);
    }
    Error unexpected(std::string_view found, std::string_view wanted) const;

private:
    template <typename T>
    Result<> read_one(T& value) {
        return parse(word(), value);
    }
    template <glm::length_t length, typename T>
    Result<> read_one(glm::vec<length, T>& vector) {
        for (glm::length_t i = 0; i < length; ++i) KERATIN_TRY(read_one(vector[i]));
        return {};
    }

    std::string text_;
    std::size_t next_ = 0;  ///< Where the next line starts.
    std::string_view line_;
    std::size_t line_number_ = 0;
};

}  // namespace keratin
