#include <keratin/fur.h>

#include "app/threads.h"
#include "base/errors.h"
#include "io/files.h"
#include "tool/commands.h"
#include "tool/output.h"

namespace keratin::tool {
namespace {

Result<> convert_groom(const Options& options, Scene& scene) {
    std::vector<std::pair<Groom*, const Model*>> found;
    for (SceneCharacter& character : scene.characters) {
        for (Groom& groom : character.grooms) found.emplace_back(&groom, source_of(character).model);
    }
    const std::string name = options.file.string();
    if (found.empty()) {
        // A model's file may hold lines beside its faces.
        ImportOptions import = options.import;
        import.model = scene.characters.empty() ? nullptr : source_of(scene.characters[0]).model;
        const Result<Groom> lines = load_groom(options.file, import);
        return lines ? save_groom(options.output, *lines) : fail(name, ": it has no groom; --fur grows one on a model");
    }
    if (options.groom > found.size()) return fail(name, ": it has no groom ", options.groom, ", only ", found.size());
    if (options.groom == 0 && found.size() > 1)
        return fail(name, ": it has ", found.size(), " grooms; choose one with --groom");

    const auto [groom, model] = found[std::max(options.groom, 1u) - 1];
    if (model && groom->roots.empty() && has_extension(options.output, ".groom"))
        KERATIN_TRY(within(name, rebind(*groom, *model, all_threads())));
    return save_groom(options.output, *groom);
}

}  // namespace

Result<> convert(const Options& options) {
    KERATIN_TRY(check_writable(options.output));
    Result<Scene> scene = load_input(options);
    KERATIN_TRY(scene);
    const std::string extension = extension_of(options.output);
    if (extension == ".groom" || extension == ".hair" || extension == ".tfx") return convert_groom(options, *scene);

    if (options.groom != 0) return fail(options.output.string(), ": a pack holds every groom, so --groom has no use");
    for (SceneCharacter& character : scene->characters) {
        for (Groom& groom : character.grooms) {
            if (!character.model || !groom.roots.empty()) continue;
            const Model& model = *character.model;
            KERATIN_TRY(within(
                options.file.string(),
                assign(groom.roots, bind_roots(groom, rest_vertices(model), model.mesh.indices, all_threads()))));
        }
    }
    return save_pack(options.output, *scene);
}

}  // namespace keratin::tool
