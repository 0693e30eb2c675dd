// The scenes of tests/faces, whose paths start with $SHARED or $SAMPLES.
#pragma once

#include <keratin/scene.h>
#include <unistd.h>

#include <fstream>

#include "app/loading.h"
#include "base/errors.h"

namespace keratin::test {

/// `shared` is what $SHARED stands for.
inline Result<Scene> load_face(const std::string& name, const std::filesystem::path& shared) {
    std::string json = text(std::ifstream(text(KERATIN_FACES "/", name, ".json")).rdbuf());
    for (const auto& [word, folder] : {std::pair{"$SHARED", absolute(shared)}, {"$SAMPLES", KERATIN_SAMPLES}}) {
        for (std::size_t at = 0; (at = json.find(word, at)) != std::string::npos;)
            json.replace(at++, std::string_view(word).size(), folder.string());
    }
    const std::filesystem::path copy =
        std::filesystem::temp_directory_path() / text("keratin-", getpid(), "-", name, ".json");
    std::ofstream(copy) << json;
    Result<Scene> scene = load_scene(copy, load_options({}));
    remove(copy);
    return scene;
}

}  // namespace keratin::test
