// Saves settings by editing the text of a scene file. One key often gives another its default, so the edited text is
// loaded and compared again, until it says what the scene does.
#include <algorithm>

#include "base/errors.h"
#include "io/files.h"
#include "scene/file_kind.h"
#include "scene/json_editor.h"
#include "scene/pack.h"
#include "scene/parts.h"
#include "scene/settings.h"

namespace keratin {
namespace {

constexpr int most_rounds = 5;

/// A place in the file, with the table of the object that stands there, or of its items.
struct Spot {
    Spot member(const std::string& name) const {
        Spot inner{path, words + (words.empty() ? "" : ".") + name, nullptr, table->find(name)};
        inner.path.emplace_back(name);
        const keys::Key* holder = inner.key->kind == keys::Kind::list ? &inner.key->forms[0] : inner.key;
        if (const keys::Key* object = holder->form({keys::Kind::object})) inner.table = object->table.get();
        return inner;
    }
    Spot item(std::size_t index) const {
        Spot inner{path, text(words, '[', index, ']'), table};
        inner.path.emplace_back(index);
        return inner;
    }

    JsonPath path;
    std::string words;
    const keys::AnyTable* table = nullptr;
    const keys::Key* key = nullptr;
};

std::size_t count_differences(const Setting& a, const Setting& b) {
    return static_cast<std::size_t>(std::ranges::count_if(b.children, [&](const Setting& member) {
        const Setting* other = a.find(member.name);
        return !other || *other != member;
    }));
}

/// For each of the old items, the new one that it has become, if any. Items keep their order, and any that are left of
/// the new ones were added at the end. Of such matchings it prefers that with the closest pairs.
std::vector<std::optional<std::size_t>> match_items(const std::vector<Setting>& old,
                                                    const std::vector<Setting>& fresh) {
    // kept[i][j] is the best for the old items from i and the new ones from j.
    std::vector kept(old.size() + 1, std::vector<std::uint64_t>(fresh.size() + 1));
    const auto matched = [&](std::size_t i, std::size_t j) {
        return (std::uint64_t{1} << 32 >> count_differences(old[i], fresh[j])) + kept[i + 1][j + 1];
    };
    for (std::size_t i = old.size(); i-- > 0;) {
        for (std::size_t j = fresh.size(); j-- > 0;) kept[i][j] = std::max(matched(i, j), kept[i + 1][j]);
    }
    std::vector<std::optional<std::size_t>> matches;
    for (std::size_t i = 0, j = 0; i < old.size(); ++i)
        matches.push_back(j < fresh.size() && kept[i][j] == matched(i, j) ? std::optional(j++) : std::nullopt);
    return matches;
}

/// One round: writes wherever the settings that the text gave differ from those that are wanted.
class SettingsWriter {
public:
    SettingsWriter(JsonEditor& editor, const Origins& origins) : editor_(editor), origins_(origins) {}

    const std::vector<std::string>& differences() const { return differences_; }

    void write(const Spot& spot, const Setting& old, const Setting& wanted) {
        if (old == wanted) return;
        if (wanted.form == Setting::Form::value) return set(spot, wanted.value);
        if (wanted.form == Setting::Form::object) return write_members(spot, old, wanted);
        if (wanted.form == Setting::Form::open_list) return write_open_list(spot, old, wanted);
        if (old.children.size() != wanted.children.size()) differences_.push_back(spot.words);
        for (std::size_t i = 0; i < std::min(old.children.size(), wanted.children.size()); ++i) {
            if (old.children[i] == wanted.children[i]) continue;
            const Spot entry = spot.item(entry_for(spot, i, wanted));
            write(entry, old.children[i], wanted.children[i]);
        }
    }

private:
    void set(const Spot& spot, const std::string& json) {
        differences_.push_back(spot.words);
        JsonPath path(spot.path.begin(), spot.path.end() - 1);
        for (const char* name : spot.key ? spot.key->replaced : std::vector<const char*>()) {
            path.emplace_back(name);
            editor_.remove(path);
            path.pop_back();
        }
        // A number stands for an object with only a "value".
        const JsonNode* parent = editor_.find(path);
        const bool is_number = parent && parent->type == JsonNode::Type::number;
        if (is_number && spot.key && spot.key->name == std::string_view("value")) return editor_.set(path, json);
        if (is_number)
            editor_.set(path,
                        R"({"value": )" + editor_.source().substr(parent->begin, parent->end - parent->begin) + '}');
        editor_.set(spot.path, json);
    }

    void write_members(const Spot& spot, const Setting& old, const Setting& wanted) {
        for (const Setting& member : old.children) {
            if (wanted.find(member.name)) continue;
            differences_.push_back(spot.member(member.name).words);
            editor_.remove(spot.member(member.name).path);
        }
        for (const Setting& member : wanted.children) {
            const Setting* before = old.find(member.name);
            before ? write(spot.member(member.name), *before, member) : set(spot.member(member.name), member.json());
        }
    }

    std::optional<Origin> origin_of(const Spot& list, std::size_t item) const {
        const auto known = origins_.find(list.words);
        if (known == origins_.end() || !known->second.contains(item)) return std::nullopt;
        return known->second.at(item);
    }

    std::size_t length_of(const Spot& list) const {
        const JsonNode* node = editor_.find(list.path);
        return node ? node->children.size() : 0;
    }

    /// In an overlay, an item that has no entry of its own gets one at the end.
    std::size_t entry_for(const Spot& list, std::size_t item, const Setting& wanted) {
        const std::optional<Origin> origin = origin_of(list, item);
        if (wanted.form != Setting::Form::overlay || (origin && origin->is_whole)) return origin ? origin->entry : item;
        const std::size_t entry = length_of(list);
        editor_.set(list.item(entry).path, Setting{.children = {wanted.children[item].children[0]}}.json());
        return entry;
    }

    void write_open_list(const Spot& list, const Setting& old, const Setting& wanted) {
        const std::size_t entries = length_of(list);
        if (entries == 0) return set(list, wanted.json());  // What it had was a default.
        const std::vector<std::optional<std::size_t>> matches = match_items(old.children, wanted.children);
        const auto added = static_cast<std::size_t>(
            std::ranges::count_if(matches, [](const auto& match) { return match.has_value(); }));
        for (std::size_t i = added; i < wanted.children.size(); ++i)
            set(list.item(length_of(list)), wanted.children[i].json());

        // From the end, so that the entries still to come keep their places.
        for (std::size_t end = old.children.size(), first = end; end > 0; end = first) {
            const Origin origin = origin_of(list, end - 1).value_or(Origin{end - 1});
            while (first > 0 && origin_of(list, first - 1).value_or(Origin{first - 1}).entry == origin.entry) --first;
            Setting left{.form = Setting::Form::open_list};
            for (std::size_t i = first; i < end; ++i) {
                if (matches[i]) left.children.push_back(wanted.children[*matches[i]]);
            }
            write_entry(list.item(origin.entry), origin.is_whole, std::span(old.children).subspan(first, end - first),
                        left);
        }
    }

    /// `left` is what has become of the items that the entry stood for.
    void write_entry(const Spot& entry, bool is_whole, std::span<const Setting> old, const Setting& left) {
        if (std::ranges::equal(old, left.children)) return;
        if (left.children.empty()) {
            differences_.push_back(entry.words);
            return editor_.remove(entry.path);
        }
        const std::string spelled_out = left.json();
        is_whole ? write(entry, old[0], left.children[0]) : set(entry, spelled_out.substr(1, spelled_out.size() - 2));
    }

    JsonEditor& editor_;
    const Origins& origins_;
    std::vector<std::string> differences_;
};

}  // namespace

Result<> save_settings(const std::filesystem::path& file, const Scene& scene, const LoadOptions& options) {
    const Result<FileKind> kind = file_kind(file);
    KERATIN_TRY(kind);
    if (*kind != FileKind::scene) return fail(file.string(), ": is not a scene file, so it cannot hold settings");
    KERATIN_TRY(within(file.string(), check_scene(scene)));
    const Setting wanted = settings_of(scene);
    std::string source;
    KERATIN_TRY(assign(source, load_scene_text(file)));

    LoadOptions quietly = options;
    quietly.log = {};
    for (int round = 1;; ++round) {
        Origins origins;
        const Result<Scene> loaded = read_scene_text(file, source, quietly, &origins);
        if (!loaded) return fail(loaded.error().message, "; nothing was saved");
        JsonEditor editor(source);
        SettingsWriter writer(editor, origins);
        writer.write({.table = &keys::top_level()}, settings_of(*loaded), wanted);
        if (editor.source() != source && round < most_rounds) {
            source = editor.source();
            continue;
        }
        for (const std::string& place : writer.differences()) {
            if (options.log)
                options.log(text(file.string(), ": ", place, ": the file cannot say what the scene has here"));
        }
        return round == 1 ? Result<>() : write_file(file, std::as_bytes(std::span(source)));
    }
}

}  // namespace keratin
