// The viewer: a host like any other, with a window.
#pragma once

#include <keratin/app.h>

namespace keratin {

struct ViewerOptions {
    std::filesystem::path file;  ///< Where the scene came from.
    std::uint32_t width = 1280;
    std::uint32_t height = 720;
    Log log;
    std::filesystem::path groom_file;  ///< With one it is the grooming editor, which saves there.
    AppOptions extensions;
    /// With it, settings can be saved. It is how the file was read, if that is a model or a groom.
    std::optional<ImportOptions> import;
};

/// Shows the scene until the user closes the window. Screenshots go to the working folder.
Result<> run_viewer(Scene scene, const ViewerOptions& options);

}  // namespace keratin
