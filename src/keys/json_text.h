// Values as JSON, the same in every locale.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace keratin {

/// In quotes, with all escaped that must be. A byte that is not UTF-8 becomes the replacement character.
std::string json_string(std::string_view words);
/// The fewest digits that give the same float.
std::string json_number(double value);
std::string json_numbers(std::span<const float> values);

}  // namespace keratin
