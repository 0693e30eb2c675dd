#include "model_io/model_import.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <deque>

#include "io/file_reader.h"
#include "io/files.h"
#include "io/import_matrix.h"
#include "io/unicode.h"
#include "model_io/collada_check.h"
#include "model_io/fbx_check.h"
#include "model_io/gltf.h"
#include "model_io/tfxmesh.h"

namespace keratin {
namespace {

/// Assimp's messages, and names from a file, may hold anything.
std::string one_line(std::string_view message) {
    return printable(message.substr(0, message.find_last_not_of(" \r\n") + 1));
}

/// Assimp drops a vertex of an OBJ file if one of its numbers starts with the point, so `v .5 0 0` becomes `v 0.5 0 0`.
std::string with_leading_zeros(std::string_view obj) {
    std::string mended;
    mended.reserve(obj.size());
    char first_of_line = 0;
    for (const char letter : obj) {
        if (letter == '.' && first_of_line == 'v' && mended.back() <= ' ') mended.push_back('0');
        if (letter == '\n' || letter == '\r') first_of_line = 0;
        if (first_of_line == 0 && letter > ' ') first_of_line = letter;
        mended.push_back(letter);
    }
    return mended;
}

/// Assimp tells only its process-wide logger of a material library that it cannot find, so this watches it look.
class WatchedFiles : public Assimp::DefaultIOSystem {
public:
    explicit WatchedFiles(std::string& first_missing) : first_missing_(first_missing) {}

    /// Assimp then reads `contents` in place of the file.
    void replace(std::string file, std::string contents) {
        replaced_ = std::move(file);
        contents_ = std::move(contents);
    }

    Assimp::IOStream* Open(const char* file, const char* mode) override {
        if (!contents_.empty() && file == replaced_)
            return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(contents_.data()),
                                              contents_.size());
        std::error_code ignored;
        const std::filesystem::path found = named_file({}, file);
        if (is_regular_file(found, ignored)) return DefaultIOSystem::Open(found.string().c_str(), mode);
        if (first_missing_.empty()) first_missing_ = file;
        return nullptr;
    }

private:
    std::string& first_missing_;
    std::string replaced_;
    std::string contents_;
};

Result<ModelFormat> format_of(const std::filesystem::path& file) {
    const std::string extension = extension_of(file);
    if (extension == ".gltf" || extension == ".glb") return ModelFormat::gltf;
    if (extension == ".fbx") return ModelFormat::fbx;
    if (extension == ".dae") return ModelFormat::collada;
    if (extension == ".obj") return ModelFormat::obj;
    return fail("a model's name must end in .gltf, .glb, .fbx, .dae, .obj or .tfxmesh");
}

/// A file as Assimp reads it, with its polygons whole.
struct ModelFile {
    Result<> open(const std::filesystem::path& file) {
        FileReader reader;
        std::vector<std::byte> bytes;
        KERATIN_TRY(reader.open(file));
        KERATIN_TRY(assign(format, format_of(file)));
        KERATIN_TRY(reader.read_whole(bytes, max_whole_file));
        if (bytes.empty()) return fail("is empty");
        if (format == ModelFormat::collada) KERATIN_TRY(check_collada(bytes));
        if (format == ModelFormat::fbx) KERATIN_TRY(check_fbx(bytes));
        if (format == ModelFormat::gltf) {
            KERATIN_TRY(assign(gltf, Gltf::parse(bytes, file.parent_path())));
            const Result<std::vector<std::byte>> plain = plain_glb(*gltf);
            KERATIN_TRY(plain);
            scene = importer.ReadFileFromMemory(plain->data(), plain->size(), 0, "glb");
        } else {
            auto files = std::make_unique<WatchedFiles>(missing);
            if (format == ModelFormat::obj) files->replace(file.string(), with_leading_zeros(to_utf8(bytes)));
            if (format == ModelFormat::collada) files->replace(file.string(), to_utf8(bytes));
            importer.SetIOHandler(files.release());  // The importer owns it.
            importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
            scene = importer.ReadFile(file.string(), 0);
        }
        return scene && scene->mRootNode ? Result<>() : fail(importer.GetErrorString());
    }

    std::span<aiMesh* const> meshes() const { return items(scene->mMeshes, scene->mNumMeshes); }

    ModelFormat format = ModelFormat::obj;
    std::optional<Gltf> gltf;
    std::string missing;
    Assimp::Importer importer;
    const aiScene* scene = nullptr;
};

bool has_same_faces(const aiMesh* a, const aiMesh* b) {
    const auto corners = [](const aiFace& face) { return items(face.mIndices, face.mNumIndices); };
    return a->mNumVertices == b->mNumVertices &&
           std::ranges::equal(items(a->mFaces, a->mNumFaces), items(b->mFaces, b->mNumFaces), std::ranges::equal,
                              corners, corners);
}

/// Shapes are matched before polygons are cut up and vertices are welded, as both depend on where the vertices are.
Result<> open_shape(const std::filesystem::path& file, const ModelFile& model, ModelFile& shape, ModelImport& import) {
    KERATIN_TRY(within(file.string(), shape.open(file)));
    if (!std::ranges::equal(model.meshes(), shape.meshes(), has_same_faces))
        return fail(file.string(), ": a shape must have the same faces and vertices as the model, in the same order");
    for (std::size_t i = 0; i < model.meshes().size(); ++i)
        import.notes[model.meshes()[i]].shapes.push_back(shape.meshes()[i]);
    return {};
}

void note_polygons(const aiMesh& mesh, std::vector<bool>& joined) {
    for (const aiFace& face : items(mesh.mFaces, mesh.mNumFaces)) {
        for (unsigned corner = 2; corner < face.mNumIndices; ++corner) joined.push_back(corner > 2);
    }
}

Result<Model> import_file(const std::filesystem::path& file, const ImportOptions& options) {
    ModelFile source;
    KERATIN_TRY(source.open(file));
    ModelImport import{*source.scene, file, source.format, options};
    std::deque<ModelFile> shapes;
    for (const std::filesystem::path& shape : options.shapes)
        KERATIN_TRY(open_shape(shape, source, shapes.emplace_back(), import));
    for (const aiMesh* mesh : source.meshes()) note_polygons(*mesh, import.notes[mesh].joined);
    // Assimp's own joining of vertices overlooks weights and shapes, so this is the only step asked of it.
    if (!source.importer.ApplyPostProcessing(aiProcess_Triangulate)) return fail(source.importer.GetErrorString());

    import_nodes(import);
    KERATIN_TRY(source.gltf ? import_gltf_motion(*source.gltf, import) : import_clips(import));
    KERATIN_TRY(import_meshes(import));
    KERATIN_TRY(import_materials(import));
    KERATIN_TRY(validate(import.model));
    if (!source.missing.empty()) import.warn(text(source.missing, " is missing; its materials are plain grey"));
    return std::move(import.model);
}

Result<Model> import_model(const std::filesystem::path& file, const ImportOptions& options) {
    KERATIN_TRY(check_import(options));
    if (extension_of(file) == ".tfxmesh") return read_tfxmesh(file, options);
    try {
        return import_file(file, options);
    } catch (const std::exception& exception) {
        return fail(exception.what());
    }
}

}  // namespace

void ModelImport::warn(std::string_view message) const {
    if (options.log) options.log(one_line(text(file.string(), ": ", message)));
}

Result<Model> load_model(const std::filesystem::path& file, const ImportOptions& options) {
    Result<Model> model = import_model(file, options);
    if (!model) return Error{one_line(text(file.string(), ": ", model.error().message))};
    return model;
}

}  // namespace keratin
