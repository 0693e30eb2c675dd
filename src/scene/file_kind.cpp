#include "scene/file_kind.h"

#include "base/errors.h"
#include "groom_io/groom_formats.h"
#include "io/files.h"
#include "io/unicode.h"

namespace keratin {
namespace {

/// A scene opens with a brace or a comment. So does glTF, which must have an "asset" key.
bool looks_like_scene(std::span<const std::byte> bytes) {
    const std::string contents = to_utf8(bytes);
    const std::size_t first = contents.find_first_not_of(" \t\r\n");
    return first != std::string::npos && (contents[first] == '{' || contents[first] == '/') &&
           contents.find("\"asset\"") == std::string::npos;
}

}  // namespace

Result<FileKind> file_kind(const std::filesystem::path& file) {
    std::vector<std::byte> bytes;
    KERATIN_TRY(assign(bytes, read_file(file)));
    if (is_groom_file(bytes) || is_hair_file(bytes) || is_tfx_file(bytes)) return FileKind::groom;

    // A damaged file still goes to the loader that can say what is wrong with it.
    const std::string extension = extension_of(file);
    if (extension == ".groom" || extension == ".hair" || extension == ".tfx") return FileKind::groom;
    if (extension == ".json" || extension == ".jsonc") return FileKind::scene;
    return extension != ".gltf" && looks_like_scene(bytes) ? FileKind::scene : FileKind::model;
}

}  // namespace keratin
