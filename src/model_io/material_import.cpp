// The materials that the mesh uses, and their textures.
#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <map>

#include "base/errors.h"
#include "io/files.h"
#include "io/texture_import.h"
#include "model_io/gltf.h"
#include "model_io/model_import.h"

namespace keratin {
namespace {

Result<Texture> read_picture(const ModelImport& import, std::string name, bool srgb) {
    if (const aiTexture* embedded = import.scene.GetEmbeddedTexture(name.c_str())) {
        // These formats embed whole picture files, which Assimp marks with a height of 0.
        const std::size_t size = embedded->mHeight == 0 && embedded->pcData ? embedded->mWidth : 0;
        Result<Texture> texture = decode_texture({reinterpret_cast<const std::byte*>(embedded->pcData), size}, srgb);
        if (!texture) return fail("embedded texture ", name, ": ", texture.error().message);
        return texture;
    }
    if (import.format == ModelFormat::gltf) name = decode_uri(name);
    // Exporters often write a path on the artist's machine, and the picture then travels beside the model.
    const std::filesystem::path stated = named_file(import.file.parent_path(), name);
    const std::filesystem::path beside = named_file(import.file.parent_path(), stated.filename().string());
    std::error_code ignored;
    const bool moved = !std::filesystem::exists(stated, ignored) && std::filesystem::exists(beside, ignored);
    return load_texture(moved ? beside : stated, srgb);
}

/// Reads each picture once, however many materials use it.
class TextureTable {
public:
    explicit TextureTable(ModelImport& import) : import_(import) {}

    std::int32_t find_or_add(const aiMaterial& material, aiTextureType type, bool srgb) {
        aiString name;
        if (material.GetTexture(type, 0, &name) != aiReturn_SUCCESS) return -1;
        const auto [entry, added] = indices_.try_emplace({name.C_Str(), srgb}, -1);
        if (!added) return entry->second;
        Result<Texture> texture = read_picture(import_, name.C_Str(), srgb);
        if (!texture) {
            import_.warn(text(texture.error().message, "; the material goes without this map"));
            return -1;
        }
        entry->second = static_cast<std::int32_t>(import_.model.textures.size());
        import_.model.textures.push_back(*std::move(texture));
        return entry->second;
    }

private:
    ModelImport& import_;
    std::map<std::pair<std::string, bool>, std::int32_t> indices_;
};

SurfaceMaterial read_material(const aiMaterial& source, ModelFormat format, TextureTable& textures) {
    SurfaceMaterial material;
    if (aiColor3D color; source.Get(AI_MATKEY_COLOR_DIFFUSE, color) == aiReturn_SUCCESS) {
        material.color = glm::clamp(glm::vec3(color.r, color.g, color.b), 0.0f, 1.0f);
    }
    // A Phong exponent as the width of the same highlight (Walter et al. 2007), which is the square of roughness.
    if (float exponent = 0; source.Get(AI_MATKEY_SHININESS, exponent) == aiReturn_SUCCESS && exponent > 0) {
        material.roughness = std::pow(2 / (exponent + 2), 0.25f);
    }
    source.Get(AI_MATKEY_ROUGHNESS_FACTOR, material.roughness);
    source.Get(AI_MATKEY_METALLIC_FACTOR, material.metallic);
    source.Get(AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0), material.normal_scale);
    material.roughness = std::clamp(material.roughness, 0.0f, 1.0f);
    material.metallic = std::clamp(material.metallic, 0.0f, 1.0f);

    material.color_map = textures.find_or_add(source, aiTextureType_DIFFUSE, true);
    material.normal_map = textures.find_or_add(source, aiTextureType_NORMALS, false);
    material.roughness_map = textures.find_or_add(source, aiTextureType_DIFFUSE_ROUGHNESS, false);
    // Surfaces are opaque, so a blended one is cut out too.
    if (aiString mode; source.Get(AI_MATKEY_GLTF_ALPHAMODE, mode) == aiReturn_SUCCESS && mode != aiString("OPAQUE")) {
        material.alpha_cutoff = 0.5f;
        source.Get(AI_MATKEY_GLTF_ALPHACUTOFF, material.alpha_cutoff);
        material.alpha_cutoff = std::clamp(material.alpha_cutoff, 0.0f, 1.0f);
    }
    if (format != ModelFormat::gltf) {
        // Outside glTF a map takes the place of its factor.
        if (material.color_map >= 0) material.color = glm::vec3(1);
        if (material.roughness_map >= 0) material.roughness = 1;
    }
    return material;
}

}  // namespace

Result<> import_materials(ModelImport& import) {
    const std::span sources = items(import.scene.mMaterials, import.scene.mNumMaterials);
    std::vector<SurfaceMaterial>& materials = import.model.materials;
    TextureTable textures(import);
    std::map<std::uint32_t, std::uint32_t> indices;
    for (MeshPart& part : import.model.mesh.parts) {
        if (part.material >= sources.size())
            return fail("a mesh uses material ", part.material, " of ", sources.size());
        const auto [entry, added] = indices.try_emplace(part.material, static_cast<std::uint32_t>(materials.size()));
        if (added) {
            // Assimp's last glTF material is for primitives that have none. It is a rough metal, which hides form.
            const bool absent = import.format == ModelFormat::gltf && part.material + 1 == sources.size();
            materials.push_back(absent ? SurfaceMaterial{}
                                       : read_material(*sources[part.material], import.format, textures));
            import.model.material_names.emplace_back(sources[part.material]->GetName().C_Str());
        }
        part.material = entry->second;
    }
    return {};
}

}  // namespace keratin
