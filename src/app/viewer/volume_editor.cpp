#include "app/viewer/volume_editor.h"

#include <bit>

#include "app/viewer/fields.h"
#include "app/viewer/widgets.h"
#include "base/errors.h"
#include "groom/validate.h"

namespace keratin {
namespace {

/// The preview is a corner of the volume, with a square for each texel.
constexpr std::uint32_t preview_texels = 96;

template <typename Brightness>
void draw_texels(glm::uvec2 size, float side, const Brightness& brightness_at) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    for (std::uint32_t i = 0; i < size.x * size.y; ++i) {
        const glm::uvec2 texel(i % size.x, i / size.x);
        const glm::vec2 low = glm::vec2(corner.x, corner.y) + side * glm::vec2(texel);
        const float grey = brightness_at(texel);
        ImGui::GetWindowDrawList()->AddRectFilled({low.x, low.y}, {low.x + side, low.y + side},
                                                  ImColor(grey, grey, grey));
    }
    ImGui::Dummy({side * static_cast<float>(size.x), side * static_cast<float>(size.y)});
}

}  // namespace

bool VolumeEditor::edit(FurVolume& volume) {
    const FurVolume before = volume;
    ui::fields(keys::fur_volume(), volume);
    volume.size = std::bit_floor(volume.size);
    if (!validate(volume)) volume = before;
    draw_preview(volume);
    return volume != before;
}

void VolumeEditor::draw_preview(const FurVolume& volume) {
    if (!grain_ || shown_ != volume) grain_ = grow_volume(volume);
    shown_ = volume;
    std::size_t slice = std::min(slice_, volume.slices);
    ui::choice("Show", slice, volume.slices + 1,
               [](std::size_t i) { return i == 0 ? "All slices" : text("Slice ", i); });
    slice_ = static_cast<std::uint32_t>(slice);
    ui::choice("When", condition_, {"Clean", "Wet", "Dirty"});

    const Grain& slices = grain_->slices;
    const Grain& fin = grain_->fin;
    const std::uint32_t across = std::min(preview_texels, volume.size);
    const float side = 0.48f * ImGui::GetContentRegionAvail().x / static_cast<float>(across);
    draw_texels(glm::uvec2(across), side, [&](glm::uvec2 texel) {
        if (slice_ != 0) return slices.opacity(slice_ - 1, condition_, texel);
        float grey = 0;
        for (std::uint32_t i = 0; i < volume.slices; ++i)
            grey = glm::mix(grey, static_cast<float>(i + 1) / static_cast<float>(volume.slices),
                            slices.opacity(i, condition_, texel));
        return grey;
    });
    ImGui::SameLine();
    const std::uint32_t rows = std::min(fin.size().y, 64u);
    draw_texels({across, rows}, side, [&](glm::uvec2 texel) {
        return fin.opacity(0, condition_, {texel.x, (rows - 1 - texel.y) * fin.size().y / rows});
    });
}

}  // namespace keratin
