// The scenes of tests/faces, whose paths start with $SHARED.
#pragma once

#include <keratin/scene.h>
#include <unistd.h>

#include <fstream>

#include "app/loading.h"
#include "base/errors.h"

namespace keratin::test {

/// `folder` holds them, and `shared` is what $SHARED stands for.
inline Result<Scene> load_face(const std::filesystem::path& folder, const std::string& name,
                               const std::filesystem::path& shared) {
    std::string json = text(std::ifstream(folder / (name + ".json")).rdbuf());
    for (std::size_t at = 0; (at = json.find("$SHARED", at)) != std::string::npos;)
        json.replace(at++, 7, absolute(shared).string());
    const std::filesystem::path copy =
        std::filesystem::temp_directory_path() / text("keratin-", getpid(), "-", name, ".json");
    std::ofstream(copy) << json;
    Result<Scene> scene = load_scene(copy, load_options({}));
    remove(copy);
    return scene;
}

}  // namespace keratin::test
