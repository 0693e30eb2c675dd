// The fixture of the tests of scene files.
#pragma once

#include <keratin/scene.h>

#include "base/errors.h"
#include "support/files.h"

namespace keratin::test {

/// A folder with a strand, a triangle, the triangle raised by 2, and a picture.
class SceneFile : public testing::Test {
protected:
    void SetUp() override {
        ASSERT_OK(save_groom(scratch.path("a.hair"), {{{0, 0, 0}, {0, 0, 1}}, {0, 2}, {1e-5f, 1e-5f}}));
        ASSERT_OK(save_png(scratch.path("a.png"), {1, 1, {10, 20, 30, 255}}));
        scratch.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        scratch.write("raised.obj", "v 0 2 0\nv 1 2 0\nv 0 3 0\nf 1 2 3\n");
    }

    Result<Scene> load(std::string_view json) {
        warnings.clear();
        return load_scene(scratch.write("scene.json", json),
                          {[&](std::string_view line) { warnings.emplace_back(line); }});
    }
    Result<Scene> load_character(std::string_view keys) { return load(text(R"({"characters": [{)", keys, "}]}")); }

    static std::string fox(std::string_view keys = "") {
        return text(R"("model": {"file": )", shared_path("data/khronos/Fox.glb"), keys, "}");
    }

    Scratch scratch;
    std::vector<std::string> warnings;
};

/// Changes about a third of all that the viewer has a slider for.
void shuffle_settings(Scene& scene, std::uint32_t seed);

}  // namespace keratin::test
