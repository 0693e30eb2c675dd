// The widgets of a fur volume, with a picture of it.
#pragma once

#include <optional>

#include "pelt/grain.h"

namespace keratin {

class VolumeEditor {
public:
    /// Returns whether the user changed it.
    bool edit(FurVolume& volume);

private:
    void draw_preview(const FurVolume& volume);

    FurVolume shown_;
    std::optional<VolumeGrain> grain_;
    Condition condition_ = Condition::clean;
    std::uint32_t slice_ = 0;  ///< Counted from 1; 0 stacks them all.
};

}  // namespace keratin
