#include "keys/json_text.h"

#include <charconv>
#include <nlohmann/json.hpp>

namespace keratin {

std::string json_string(std::string_view words) {
    return nlohmann::json(words).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_number(double value) {
    const float number = static_cast<float>(value) + 0.0f;  // Not -0.
    const bool plain = std::abs(number) >= 1e-5f && std::abs(number) < 1e9f;
    std::array<char, 32> letters{};
    return {letters.data(), std::to_chars(letters.data(), letters.data() + letters.size(), number,
                                          plain ? std::chars_format::fixed : std::chars_format::general)
                                .ptr};
}

std::string json_numbers(std::span<const float> values) {
    std::string list = "[";
    for (const float value : values) list += (list.size() > 1 ? ", " : "") + json_number(value);
    return list + ']';
}

}  // namespace keratin
