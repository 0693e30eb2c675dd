#include "app/viewer/viewer.h"
#include "base/errors.h"
#include "tool/commands.h"
#include "tool/console.h"

namespace keratin::tool {

Result<> view(const Options& options) {
    Result<Scene> scene = load_input(options);
    KERATIN_TRY(scene);
    return run_viewer(*std::move(scene),
                      {options.file, options.width, options.height, print_warning, {}, {}, options.import});
}

}  // namespace keratin::tool
