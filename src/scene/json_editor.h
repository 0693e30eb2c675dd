// Changes values in JSON text, and leaves all else as it was written: comments, order, layout and unknown keys.
#pragma once

#include <variant>

#include "scene/json_tree.h"

namespace keratin {

/// From the root: the names of members, and the indices of items.
using JsonPath = std::vector<std::variant<std::string, std::size_t>>;

class JsonEditor {
public:
    /// The text must parse.
    explicit JsonEditor(std::string utf8) { assign_text(std::move(utf8)); }

    const std::string& source() const { return source_; }
    /// Null if there is nothing there. It lasts until the next change.
    const JsonNode* find(const JsonPath& path) const;

    /// Makes the objects and lists on the way that are not there. An index past the end of a list adds to it.
    void set(const JsonPath& path, std::string json);
    void remove(const JsonPath& path);

private:
    void assign_text(std::string utf8);
    void splice(std::size_t begin, std::size_t end, std::string_view with);
    void append(const JsonNode& container, const std::string& item);
    /// The offset of the comma that follows a value, if one does.
    std::optional<std::size_t> comma_after(const JsonNode& node) const;

    std::string source_;
    std::string bare_;  ///< The same with no comments.
    JsonNode tree_;
};

}  // namespace keratin
