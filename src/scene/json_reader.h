// Reads values out of a JSON file, and says where and why one is wrong.
//
//     JsonReader reader(file, tree, log);
//     reader.root()["camera"]["fov"].read(fov, above_zero);   // Leaves `fov` alone if the key is absent.
//     KERATIN_TRY(reader.finish());
//
// Only the first error is kept, so the code that reads need not test each step.
#pragma once

#include <filesystem>
#include <glm/vec3.hpp>
#include <map>
#include <set>

#include "scene/json_tree.h"

namespace keratin {

/// The numbers that a key accepts.
struct Range {
    /// Beyond any real quantity, and small enough that products of a few stay finite.
    static constexpr double limit = 1e9;

    double low = -limit;
    double high = limit;
    bool open = false;  ///< Whether the ends themselves are refused.
};

inline constexpr Range at_least_zero{.low = 0.0};
inline constexpr Range above_zero{.low = 0.0, .open = true};
inline constexpr Range zero_to_one{0.0, 1.0};

class JsonReader;

/// A place in the file, which may hold nothing. Null counts as nothing.
class JsonValue {
public:
    explicit operator bool() const { return node_ && node_->type != JsonNode::Type::null; }
    bool is(JsonNode::Type type) const { return node_ && node_->type == type; }

    /// A member of an object. Asking for a key makes it a known one.
    JsonValue operator[](const char* key) const;
    /// The items of an array; none if there is nothing here.
    std::vector<JsonValue> items() const;

    /// Each returns whether it wrote the target.
    bool read(bool& target) const;
    bool read(float& target, Range range = {}) const;
    bool read(std::uint32_t& target, Range range) const;
    bool read(glm::vec3& target, Range range = {}) const;
    bool read(std::string& target) const;
    /// Relative to the folder of the JSON file.
    bool read(std::filesystem::path& target) const;
    /// Writes radians.
    bool read_degrees(float& target, Range range = {}) const;

    /// The index of the name that is here.
    std::optional<std::size_t> one_of(const std::vector<std::string_view>& names) const;

    /// `names` are those of the enumerators from 0 on.
    template <typename Enum>
    void read_enum(Enum& target, const std::vector<std::string_view>& names) const {
        if (const std::optional<std::size_t> index = one_of(names)) target = static_cast<Enum>(*index);
    }

    /// Itself; an error if there is nothing here.
    JsonValue required() const;
    /// Records an error at this place. Returns false.
    bool reject(std::string_view cause) const;

    /// Moves a result's value into `target`, or records its error at this place.
    template <typename Target, typename T>
    bool take(Target& target, Result<T> result) const {
        if (!result) return reject(result.error().message);
        target = *std::move(result);
        return true;
    }

    JsonReader& reader() const { return *reader_; }

private:
    friend class JsonReader;
    JsonValue(JsonReader& reader, const JsonNode* node, std::string path)
        : reader_(&reader), node_(node), path_(std::move(path)) {}

    JsonValue member(const JsonNode* node, std::string_view key) const;
    bool expect(JsonNode::Type type, std::string_view description) const;
    bool expect_number(Range range) const;

    JsonReader* reader_;
    const JsonNode* node_;
    std::string path_;  ///< Such as `characters[0].hair[1].radius`.
};

/// Must outlive its values, and the tree must outlive it.
class JsonReader {
public:
    JsonReader(std::filesystem::path file, const JsonNode& tree, Log log)
        : file_(std::move(file)), tree_(&tree), log_(std::move(log)) {}

    JsonValue root() { return {*this, tree_, ""}; }
    bool failed() const { return !status_; }

    /// Holds warnings back until finish() succeeds, so that a failure is one line.
    Log log() {
        return [this](std::string_view warning) { warnings_.emplace_back(warning); };
    }

    /// Gives the first error, or else logs the warnings, among them each key that nothing asked for.
    Result<> finish();

private:
    friend class JsonValue;
    std::string message(const JsonValue& place, std::string_view words) const;
    void warn_of_unused_keys(const JsonValue& value);

    std::filesystem::path file_;
    const JsonNode* tree_;
    Log log_;
    Result<> status_;
    std::vector<std::string> warnings_;
    std::map<const JsonNode*, std::set<std::string_view>> known_keys_;  ///< For each object that was read.
};

}  // namespace keratin
