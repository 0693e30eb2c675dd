#include "scene/json_reader.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numeric>

#include "base/errors.h"
#include "io/files.h"

namespace keratin {
namespace {

using Type = JsonNode::Type;

/// Levenshtein's distance.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = std::exchange(row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
        }
    }
    return row.back();
}

/// Edits count as a share of the longer word, or else a short key would be nearest to everything.
std::string_view nearest_key(std::string_view key, const std::set<std::string_view>& known) {
    return *std::ranges::min_element(known, {}, [key](std::string_view other) {
        return static_cast<double>(edit_distance(key, other)) / static_cast<double>(std::max(key.size(), other.size()));
    });
}

std::string describe(const Range& range, bool too_low) {
    if (range.low > -Range::limit && range.high < Range::limit) {
        return range.open ? text("above ", range.low, " and below ", range.high)
                          : text("from ", range.low, " to ", range.high);
    }
    if (too_low) return text(range.open ? "above " : "at least ", range.low);
    return text(range.open ? "below " : "at most ", range.high);
}

}  // namespace

JsonValue JsonValue::member(const JsonNode* node, std::string_view key) const {
    return {*reader_, node, text(path_, path_.empty() ? "" : ".", key)};
}

JsonValue JsonValue::operator[](const char* key) const {
    if (!expect(Type::object, "an object, in { }")) return member(nullptr, key);
    reader_->known_keys_[node_].insert(key);
    const auto found = std::find_if(node_->children.rbegin(), node_->children.rend(),
                                    [key](const JsonNode& child) { return child.key == key; });
    return member(found == node_->children.rend() ? nullptr : &*found, key);
}

std::vector<JsonValue> JsonValue::items() const {
    std::vector<JsonValue> items;
    if (!expect(Type::array, "a list, in [ ]")) return items;
    for (const JsonNode& item : node_->children)
        items.push_back({*reader_, &item, text(path_, '[', items.size(), ']')});
    return items;
}

bool JsonValue::expect(Type type, std::string_view description) const {
    if (!*this) return false;
    return is(type) || reject(text("must be ", description));
}

bool JsonValue::expect_number(Range range) const {
    if (!expect(Type::number, is(Type::string) ? "a number, without quotes" : "a number")) return false;
    // What rounds to 0 as a float is 0 to the caller.
    const double value = std::abs(node_->number) < std::numeric_limits<float>::min() ? 0.0 : node_->number;
    const bool too_low = range.open ? value <= range.low : value < range.low;
    const bool too_high = range.open ? value >= range.high : value > range.high;
    return !(too_low || too_high) || reject(text("must be ", describe(range, too_low)));
}

bool JsonValue::read(bool& target) const {
    if (!expect(Type::boolean, "true or false, without quotes")) return false;
    target = node_->number != 0.0;
    return true;
}

bool JsonValue::read(float& target, Range range) const {
    if (!expect_number(range)) return false;
    target = static_cast<float>(node_->number);
    return true;
}

bool JsonValue::read(std::uint32_t& target, Range range) const {
    if (!expect_number(range)) return false;
    if (node_->number != std::floor(node_->number)) return reject("must be a whole number");
    target = static_cast<std::uint32_t>(node_->number);
    return true;
}

bool JsonValue::read(glm::vec3& target, Range range) const {
    if (!*this) return false;
    if (!is(Type::array) || node_->children.size() != 3) return reject("must be a list of three numbers");
    int axis = 0;
    return std::ranges::all_of(items(),
                               [&](const JsonValue& item) { return item.required().read(target[axis++], range); });
}

bool JsonValue::read(std::string& target) const {
    if (!expect(Type::string, "text, in double quotes")) return false;
    target = node_->string;
    return true;
}

bool JsonValue::read(std::filesystem::path& target) const {
    std::string name;
    if (!read(name)) return false;
    if (name.empty()) return reject("must name a file");
    if (std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; })) {
        return reject("holds a control character; part folders with / or \\\\");
    }
    target = named_file(reader_->file_.parent_path(), name);
    return true;
}

bool JsonValue::read_degrees(float& target, Range range) const {
    if (!read(target, range)) return false;
    target = glm::radians(target);
    return true;
}

std::optional<std::size_t> JsonValue::one_of(const std::vector<std::string_view>& names) const {
    std::string name;
    if (!read(name)) return std::nullopt;
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());

    constexpr std::size_t most_listed = 12;
    std::string choices;
    for (std::size_t i = 0; i < std::min(names.size(), most_listed); ++i) {
        choices += text(i == 0 ? "" : i + 1 == names.size() ? " or " : ", ", '"', names[i], '"');
    }
    if (names.size() > most_listed) {
        choices = text("one of ", names.size(), " names, of which the nearest is \"",
                       nearest_key(name, {names.begin(), names.end()}), '"');
    }
    reject(text("is \"", name, "\" but must be ", choices));
    return std::nullopt;
}

JsonValue JsonValue::required() const {
    if (!*this) reject("is missing");
    return *this;
}

bool JsonValue::reject(std::string_view cause) const {
    if (!reader_->failed()) reader_->status_ = Error{reader_->message(*this, cause)};
    return false;
}

std::string JsonReader::message(const JsonValue& place, std::string_view words) const {
    std::string line = text(file_.string(), ": ", place.path_, place.path_.empty() ? "" : ": ", words);
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' '; }, '?');
    return line;
}

void JsonReader::warn_of_unused_keys(const JsonValue& value) {
    if (value.is(Type::array)) {
        for (const JsonValue& item : value.items()) warn_of_unused_keys(item);
    }
    const auto known = known_keys_.find(value.node_);
    if (known == known_keys_.end()) return;
    std::set<std::string_view> seen;
    for (const JsonNode& child : value.node_->children) {
        const JsonValue member = value.member(&child, child.key);
        if (!known->second.contains(child.key)) {
            const std::string_view nearest = nearest_key(child.key, known->second);
            warnings_.push_back(message(member, text("unknown key, ignored; the nearest is \"", nearest, '"')));
            continue;
        }
        if (!seen.insert(child.key).second) warnings_.push_back(message(member, "is given again; the last one counts"));
        warn_of_unused_keys(member);
    }
}

Result<> JsonReader::finish() {
    if (failed() || !log_) return status_;
    warn_of_unused_keys(root());
    for (const std::string& warning : warnings_) log_(warning);
    return {};
}

}  // namespace keratin
