// Steps and draws a scene with no window, waiting for the device each time.
//
//     Result<Offscreen> offscreen = Offscreen::create(device, std::move(scene));
//     Result<> stepped = offscreen->step(0.0f);  // The first frame.
//     Result<Texture> picture = offscreen->draw_png(1280, 720);
#pragma once

#include "app/device.h"
#include "app/stage.h"

namespace keratin {

class Offscreen {
public:
    /// The device must outlast it.
    static Result<Offscreen> create(Device& device, Scene scene, AppOptions options = {});

    /// See Stage::scene() for what may change. Materials, lights and poses take effect with the next step.
    Scene& scene() { return stage_.scene(); }

    std::optional<Result<>> reload_shaders() { return stage_.reload_shaders(); }

    /// See Stage::expect_size().
    void expect_size(std::uint32_t width, std::uint32_t height) { stage_.expect_size({width, height}); }
    HairCounts hair_counts() const { return stage_.hair_counts(); }
    /// Moves on by `seconds` without drawing. All that follows shows the last step.
    Result<> step(float seconds);
    /// The same for a frame that will not be drawn, so it casts no shadows.
    Result<> skip(float seconds);
    /// Post-processed, as the scene says.
    Result<Texture> draw_png(std::uint32_t width, std::uint32_t height);
    /// Linear and premultiplied, before any post-processing.
    Result<LinearImage> draw_linear(std::uint32_t width, std::uint32_t height);
    /// Every groom of every character, one after the other, in world space.
    Result<Groom> strands();

    /// For timing: fills graph() with a step and a picture that stays on the device. The caller records and runs it.
    Result<> add_frame(float seconds, std::uint32_t width, std::uint32_t height);
    /// The same, run.
    Result<> run_frame(float seconds, std::uint32_t width, std::uint32_t height);
    Graph& graph() { return graph_; }
    const Context& context() const { return context_; }

private:
    Offscreen(Device& device, const Context& context, Stage stage);
    /// Runs what `add_passes` puts in the graph, or nothing if that fails.
    Result<> run(const std::function<Result<>()>& add_passes);
    Result<Buffer> capture(std::uint32_t width, std::uint32_t height, const PostSettings& post);
    Result<> append_points(std::size_t character, std::size_t groom, Groom& all);

    Device* device_;
    Context context_;
    Graph graph_;
    Stage stage_;
    Image picture_;
};

}  // namespace keratin
