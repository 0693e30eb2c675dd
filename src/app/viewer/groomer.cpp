#include "app/viewer/groomer.h"

#include "app/viewer/widgets.h"

namespace keratin {
namespace {

/// Dabs are this share of the brush's radius apart, however fast the pointer or the frames are.
constexpr float dab_spacing = 0.25f;

}  // namespace

PointerRay Groomer::ray_at(glm::vec2 position) const {
    const Stage& stage = workbench_.stage();
    const VkExtent2D pixels = window_.pixels();
    const glm::vec2 middle(0.5f * static_cast<float>(pixels.width) / static_cast<float>(std::max(pixels.height, 1u)),
                           0.5f);
    return pointer_ray(stage.scene().camera, stage.motion(salon_.character()).world_from_character,
                       position / window_.height() - middle);
}

void Groomer::follow_pose() {
    const Deformation& pose = workbench_.stage().motion(salon_.character()).deformation;
    if (!pose.bones.empty() || !pose.shape_weights.empty()) salon_.set_pose(pose);
}

bool Groomer::press(Drag drag, glm::vec2 position) {
    if (asking_) return true;
    follow_pose();
    if (drag != Drag::orbit || !salon_.points_at_body(ray_at(position))) return false;
    last_dab_ = position;
    salon_.dab(ray_at(position), ray_at(position));
    return true;
}

void Groomer::move(glm::vec2 position) {
    const float spacing = std::max(dab_spacing * salon_.brush().size * window_.height(), 1.0f);
    while (last_dab_ && glm::distance(*last_dab_, position) >= spacing) {
        const glm::vec2 next = *last_dab_ + spacing * glm::normalize(position - *last_dab_);
        salon_.dab(ray_at(*last_dab_), ray_at(next));
        last_dab_ = next;
    }
}

void Groomer::release() {
    last_dab_.reset();
    salon_.end_stroke();
}

bool Groomer::save() {
    const Result<> saved = salon_.save();
    workbench_.report(saved, "Saved " + salon_.file().string());
    return static_cast<bool>(saved);
}

void Groomer::answer(Shortcut shortcut) {
    if (shortcut != Shortcut::save && shortcut != Shortcut::discard && shortcut != Shortcut::quit) return;
    asking_ = false;
    discarding_ = shortcut == Shortcut::discard;
    if (discarding_ || (shortcut == Shortcut::save && save())) window_.close();
}

bool Groomer::shortcut(Shortcut shortcut) {
    Brush& brush = salon_.brush();
    if (asking_) {
        answer(shortcut);
    } else if (shortcut >= Shortcut::first_brush && shortcut <= Shortcut::last_brush) {
        brush.kind = static_cast<BrushKind>(static_cast<int>(shortcut) - static_cast<int>(Shortcut::first_brush));
    } else if (shortcut == Shortcut::reverse) {
        brush.reverse = !brush.reverse;
    } else if (shortcut == Shortcut::symmetry) {
        brush.symmetric = !brush.symmetric;
    } else if (shortcut == Shortcut::undo) {
        salon_.undo();
    } else if (shortcut == Shortcut::redo) {
        salon_.redo();
    } else if (shortcut == Shortcut::save) {
        save();
    } else {
        return false;
    }
    return true;
}

bool Groomer::may_close() {
    release();
    asking_ = salon_.has_unsaved_work() && !discarding_;
    return !asking_;
}

void Groomer::update() {
    if (last_dab_) follow_pose();
    if (salon_.take_change()) workbench_.replace_groom(salon_.character(), salon_.groom(), salon_.grow());
}

void Groomer::draw_tools() {
    Brush& brush = salon_.brush();
    ui::choice("Brush (1-6)", brush.kind, {"Comb", "Length", "Density", "Clump", "Curl", "Colour"});
    ui::log_slider("Size", brush.size, 0.01f, 0.5f);
    ui::slider("Strength", brush.strength, 0.01f, 1.0f);
    if (brush.kind == BrushKind::color) ui::color("Paint", brush.color);
    const std::array reversed{"Lift (E)", "Shorten (E)", "Thin (E)", "Loosen (E)", "Straighten (E)", "Tips only (E)"};
    ImGui::Checkbox(reversed.at(static_cast<std::size_t>(brush.kind)), &brush.reverse);
    ImGui::SameLine();
    ImGui::Checkbox("Symmetry (X)", &brush.symmetric);
    for (const auto& [label, action] :
         {std::pair{"Undo", Shortcut::undo}, {"Redo", Shortcut::redo}, {"Save", Shortcut::save}}) {
        if (ImGui::Button(label)) shortcut(action);
        ImGui::SameLine();
    }
    ImGui::TextDisabled("%zu hairs", salon_.follicles().size());
}

void Groomer::draw_volume() {
    if (FurVolume volume = salon_.volume(); volume_editor_.edit(volume)) salon_.set_volume(volume);
    // One drag of a slider is one step of the history.
    if (!last_dab_ && !ImGui::IsAnyItemActive()) salon_.end_stroke();
}

void Groomer::draw_over() {
    const ImGuiIO& io = ImGui::GetIO();
    if (!asking_) {
        if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) return;
        ImGui::GetBackgroundDrawList()->AddCircle(io.MousePos, salon_.brush().size * window_.height(),
                                                  IM_COL32(255, 255, 255, 160), 48);
        return;
    }
    ImGui::SetNextWindowPos({0.5f * io.DisplaySize.x, 0.5f * io.DisplaySize.y}, ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::SetNextWindowFocus();
    ImGui::Begin("question", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::Text("Save your changes to %s?", salon_.file().filename().c_str());
    for (const auto& [label, action] : {std::pair{"Save (Ctrl+S)", Shortcut::save},
                                        {"Discard (D)", Shortcut::discard},
                                        {"Go back (Esc)", Shortcut::quit}}) {
        if (ImGui::Button(label)) answer(action);
        ImGui::SameLine();
    }
    ImGui::End();
}

}  // namespace keratin
