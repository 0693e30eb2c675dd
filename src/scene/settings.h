// What a viewer can change in a scene, as the tree of keys that says it.
#pragma once

#include "keys/tables.h"

namespace keratin {

struct Setting {
    enum class Form : std::uint8_t {
        value,
        object,
        fixed_list,  ///< Its items stand for the same things in any two scenes from one file.
        open_list,   ///< Items may be added and removed.
        overlay,     ///< A fixed list in whose entries the first member says which item they apply to.
    };

    const Setting* find(std::string_view wanted) const;
    /// All of it, on one line.
    std::string json() const;
    bool operator==(const Setting& other) const { return json() == other.json(); }

    std::string name;  ///< Empty for an item of a list.
    Form form = Form::object;
    std::string value;
    std::vector<Setting> children;
};

Setting settings_of(const Scene& scene);

}  // namespace keratin
