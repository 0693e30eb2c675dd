#include "app/viewer/saving.h"

#include "base/errors.h"
#include "io/files.h"
#include "keys/json_text.h"
#include "keys/tables.h"
#include "scene/file_kind.h"

namespace keratin {
namespace {

/// All that the settings cannot say of a lone file: its name, how it was read, and any fur that was grown on it.
std::string scene_around(const std::filesystem::path& file, const SceneCharacter& character,
                         const ImportOptions& import) {
    std::string source = R"({"file": )" + json_string(file.filename().string());
    for (const keys::Key& key : keys::import().keys) {
        const std::string value = keys::json_of(key, keys::import().field(key, import));
        if (value != keys::json_of(key, key.field)) source += text(", \"", key.name, "\": ", value);
    }
    const std::string parts = !character.model ? text(R"("hair": [)", source, "}]")
                                               : text(R"("model": )", source, '}',
                                                      character.grooms.empty() ? "" : R"(, "hair": [{"fur": {}}])");
    return text("{\n  \"version\": ", keys::scene_version, ",\n  \"characters\": [{\n    ", parts, "\n  }]\n}\n");
}

}  // namespace

Result<std::filesystem::path> save_opened(const std::filesystem::path& file, const Scene& scene,
                                          const LoadOptions& options) {
    const Result<FileKind> kind = file_kind(file);
    KERATIN_TRY(kind);
    if (*kind != FileKind::model && *kind != FileKind::groom) {
        KERATIN_TRY(save_settings(file, scene, options));
        return file;
    }
    std::error_code ignored;
    std::filesystem::path made = std::filesystem::path(file).replace_extension(".json");
    for (int number = 2; exists(made, ignored); ++number)
        made.replace_filename(text(file.stem().string(), '-', number, ".json"));
    const std::string source = scene_around(file, scene.characters.at(0), options.import);
    KERATIN_TRY(write_file(made, std::as_bytes(std::span(source))));
    LoadOptions as_scene = options;
    as_scene.import = {};
    const Result<> saved = save_settings(made, scene, as_scene);
    if (!saved) std::filesystem::remove(made, ignored);
    KERATIN_TRY(saved);
    return made;
}

}  // namespace keratin
