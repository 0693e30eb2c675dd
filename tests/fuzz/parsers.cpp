#include "parsers.h"

#include <keratin/scene.h>

#include <cstring>
#include <fstream>
#include <iostream>

#include "groom_io/bone_weights.h"
#include "groom_io/groom_formats.h"
#include "model_io/collada_check.h"
#include "model_io/fbx_check.h"

namespace keratin::test {
namespace {

void insist(const Result<>& result) {
    if (result) return;
    std::cerr << result.error().message << '\n';
    std::abort();
}

std::filesystem::path put(const std::filesystem::path& file, std::span<const std::byte> bytes) {
    std::ofstream(file, std::ios::binary).write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    return file;
}

std::filesystem::path put(const std::filesystem::path& file, std::string_view bytes) {
    return put(file, std::as_bytes(std::span(bytes)));
}

/// A fuzzer would never guess the size and the checksum of the body.
void seal(std::string& bytes) {
    if (bytes.size() < 24) return;
    const std::uint64_t size = bytes.size() - 24;
    const std::uint32_t checksum = checksum_of(std::as_bytes(std::span(bytes)).subspan(24));
    std::memcpy(&bytes[12], &checksum, sizeof(checksum));
    std::memcpy(&bytes[16], &size, sizeof(size));
}

const Model& triangle() {
    static const Model model{
        .mesh = {.vertices = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}}, .indices = {0, 1, 2}, .parts = {{0, 3, 0}}},
        .materials = {{}}};
    return model;
}

Result<> feed_groom(const std::filesystem::path& file, bool with_model) {
    const Result<Groom> groom =
        load_groom(file, {.log = [](std::string_view) {}, .model = with_model ? &triangle() : nullptr});
    KERATIN_TRY(groom);
    insist(validate(*groom));
    const Result<Groom> again = load_groom(put(file, encode_hair(*groom)));
    insist(again && again->points == groom->points ? Result<>() : fail("changed as .hair: ", again.error().message));
    encode_tfx(*groom);
    return {};
}

Result<> feed_model(const std::filesystem::path& file) {
    const Result<Model> model = load_model(file);
    KERATIN_TRY(model);
    insist(validate(*model));
    rest_vertices(*model);
    return {};
}

Result<> feed_scene(const std::filesystem::path& file) {
    if (const std::filesystem::path folder = file.parent_path(); !exists(folder / "a.png")) {
        put(folder / "a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        put(folder / "a.tfxmesh",
            "numOfBones 1\n0 head\nnumOfVertices 3\n0 0 0 0 0 0 1 0 0 0 0 1 0 0 0\n"
            "1 1 0 0 0 0 1 0 0 0 0 1 0 0 0\n2 0 1 0 0 0 1 0 0 0 0 1 0 0 0\nnumOfTriangles 1\n0 0 1 2\n");
        insist(save_groom(folder / "a.hair", {{{0, 0, 0}, {0, 0, 1}}, {0, 2}, {1e-5f, 1e-5f}}));
        insist(save_png(folder / "a.png", {1, 1, {10, 20, 30, 255}}));
    }
    const Result<Scene> scene = load_scene(file, {.log = [](std::string_view) {}});
    KERATIN_TRY(scene);
    for (const SceneCharacter& character : scene->characters) {
        for (const Groom& groom : character.grooms) insist(validate(groom));
        if (!character.model) continue;
        insist(validate(*character.model));
        rest_vertices(*character.model);
    }
    return {};
}

}  // namespace

std::span<const std::string_view> parser_names() {
    static constexpr std::array<std::string_view, 11> names{"collada", "fbx",   "gltf", "groom",   "hair",   "obj",
                                                            "pack",    "scene", "tfx",  "tfxbone", "tfxmesh"};
    return names;
}

Result<> feed_parser(std::string_view name, std::string bytes, const std::filesystem::path& folder) {
    if (name == "collada") return check_collada(std::as_bytes(std::span(bytes)));
    if (name == "fbx") return check_fbx(std::as_bytes(std::span(bytes)));
    if (name == "groom" || name == "pack") seal(bytes);
    const std::string_view extension = name == "scene" ? "json" : name == "pack" ? "keratin" : name;
    const std::filesystem::path file = put(folder / text("input.", extension), bytes);
    if (name == "scene" || name == "pack") return feed_scene(file);
    if (name == "tfxmesh") return feed_model(file);
    if (name == "tfxbone") KERATIN_TRY(load_bone_weights(file));
    if (name == "tfxbone" || (name == "gltf" && feed_model(file))) return {};
    return feed_groom(file, bytes.size() % 2 == 0);
}

}  // namespace keratin::test
