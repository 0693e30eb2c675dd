// Backs a camera away from a character, and compares level of detail with full detail. Benchmarks use it too.
#pragma once

#include "app/offscreen.h"
#include "base/bounds.h"
#include "base/errors.h"

namespace keratin::test {

/// Of the sums over a picture.
struct DollyError {
    float coverage = 0.0f;
    float color = 0.0f;  ///< In the worst channel.
};

class Dolly {
public:
    /// The scene's camera shows it `height` pixels tall.
    Dolly(Offscreen& offscreen, float height)
        : offscreen_(offscreen), start_(offscreen.scene().camera), height_(height) {
        offscreen.scene().post.transparent = true;
    }

    /// From where it is so many pixels tall, in a picture that is cut down to it. A `detail` of 0 is full detail.
    Result<LinearImage> draw(float pixels, float detail) {
        Scene& scene = offscreen_.scene();
        const auto size = static_cast<std::uint32_t>(1.25f * pixels) + 2;
        scene.camera.position = glm::mix(start_.target, start_.position, height_ / pixels);
        scene.camera.fov_y = 2 * std::atan(std::tan(start_.fov_y / 2) * static_cast<float>(size) / height_);
        scene.render.level_of_detail = detail != 0;
        scene.render.detail = detail != 0 ? detail : 1;
        offscreen_.expect_size(size, size);
        KERATIN_TRY(offscreen_.step(0));
        return offscreen_.draw_linear(size, size);
    }

    /// Signed, as shares of full detail's.
    Result<DollyError> error_at(float pixels) {
        std::array<glm::dvec4, 2> sums{};
        for (const int detail : {0, 1}) {
            const Result<LinearImage> image = draw(pixels, static_cast<float>(detail));
            KERATIN_TRY(image);
            for (const glm::vec4& pixel : image->pixels) sums[detail] += pixel;
        }
        const glm::vec4 ratio = sums[1] / sums[0];
        const glm::vec3 color = glm::vec3(ratio) / ratio.a - 1.0f;
        return DollyError{ratio.a - 1, color[largest_axis(glm::abs(color))]};
    }

    /// The most that one step of 1% in size changes the level of detail's picture, over `steps` of them: the sum of the
    /// differences over the sum of the picture. The camera stands still, so all of the change is a pop.
    Result<float> largest_pop(float pixels, int steps) {
        float largest = 0;
        LinearImage last;
        for (int step = 0; step <= steps; ++step) {
            Result<LinearImage> image = draw(pixels, std::pow(0.99f, static_cast<float>(step)));
            KERATIN_TRY(image);
            glm::dvec2 sums(0, 1e-20);
            for (std::size_t i = 0; i < last.pixels.size(); ++i) {
                sums += glm::dvec2(glm::dot(glm::abs(image->pixels[i] - last.pixels[i]), {1, 1, 1, 0}),
                                   glm::dot(last.pixels[i], {1, 1, 1, 0}));
            }
            largest = std::max(largest, static_cast<float>(sums.x / sums.y));
            last = *std::move(image);
        }
        return largest;
    }

private:
    Offscreen& offscreen_;
    Camera start_;
    float height_;
};

}  // namespace keratin::test
