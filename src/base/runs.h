#pragma once

#include <algorithm>
#include <span>

#include "base/errors.h"

namespace keratin {

/// Sorts the items by a key, and gives `use` each run of those that have the same, until it fails.
template <typename T, typename Key, typename Use>
Result<> for_each_alike(std::span<T> items, const Key& key, const Use& use) {
    std::ranges::sort(items, {}, key);
    while (!items.empty()) {
        const std::span<T> run(items.begin(), std::ranges::upper_bound(items, key(items[0]), {}, key));
        items = items.subspan(run.size());
        KERATIN_TRY(use(run));
    }
    return {};
}

}  // namespace keratin
