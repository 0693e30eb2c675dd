// Textures of every usual kind, false FBX files, and the files of Debian's assimp-testmodels.
#include <keratin/scene.h>
#include <zlib.h>

#include <set>

#include "base/errors.h"
#include "support/files.h"
#include "support/process.h"

namespace keratin::test {
namespace {

std::string big_endian(std::uint64_t value) {
    return packed(__builtin_bswap32(static_cast<std::uint32_t>(value)));
}

std::string png_chunk(const std::string& type, const std::string& data) {
    const std::string both = type + data;
    return big_endian(data.size()) + both +
           big_endian(crc32_z(0, reinterpret_cast<const Bytef*>(both.data()), both.size()));
}

/// Every row is the same.
std::string png_file(std::uint32_t width, std::uint32_t height, char depth, char color_type, const std::string& row) {
    std::string rows;
    for (std::uint32_t y = 0; y < height; ++y) rows += '\0' + row;
    uLongf size = compressBound(rows.size());
    std::string squeezed(size, '\0');
    compress(reinterpret_cast<Bytef*>(squeezed.data()), &size, reinterpret_cast<const Bytef*>(rows.data()),
             rows.size());
    return "\x89PNG\r\n\x1A\n" +
           png_chunk("IHDR", big_endian(width) + big_endian(height) + std::string{depth, color_type, 0, 0, 0}) +
           png_chunk("IDAT", squeezed.substr(0, size)) + png_chunk("IEND", "");
}

TEST(Pictures, GreySixteenBitAndOddSizesBecomeRgba) {
    const Scratch scratch;
    const auto last_texel = [&](char depth, char color_type, const std::string& texel) {
        const Result<Texture> texture =
            load_texture(scratch.write("a.PNG", png_file(3, 5, depth, color_type, texel + texel + texel)));
        EXPECT_TRUE(texture && texture->width == 3 && texture->height == 5) << texture.error().message;
        return texture ? std::string(texture->rgba.end() - 4, texture->rgba.end()) : "";
    };
    EXPECT_EQ(last_texel(8, 0, "a"), "aaa\xFF");
    EXPECT_EQ(last_texel(8, 4, "ab"), "aaab");
    EXPECT_EQ(last_texel(16, 0, "aa"), "aaa\xFF");
    EXPECT_EQ(last_texel(16, 6, "aabbccdd"), "abcd");
}

TEST(Pictures, SixteenThousandTexelsIsTheLongestSide) {
    const Scratch scratch;
    ASSERT_OK(load_texture(scratch.write("a.png", png_file(16384, 1, 8, 0, std::string(16384, 'a')))));
    EXPECT_ERROR(load_texture(scratch.write("a.png", png_file(16385, 1, 8, 0, ""))), "from 1 to 16384");
    EXPECT_ERROR(load_texture(scratch.write("a.png", png_file(16384, 16384, 8, 6, ""))), "ends before its last pixel");
}

TEST(Fbx, AFalseCountOrACycleOfBonesIsRefusedBeforeAssimpTrustsIt) {
    const Scratch scratch;
    const auto load = [&](const char* seed, const std::string& from, const std::string& to) {
        return load_model(
            scratch.write("a.fbx", replaced(read_text(text(KERATIN_ROOT "/tests/fuzz/corpus/fbx/", seed)), from, to)));
    };
    EXPECT_ERROR(load("seed-binary", 'd' + packed(9), 'd' + packed(200000000)), "does not hold its 200000000 elements");
    EXPECT_ERROR(load("seed-binary", 'L' + packed(0, 0), 'L' + packed(2, 0)), "node 1 is in a loop");
    EXPECT_ERROR(load("seed-text", ",1,0", ",1,2"), "node 1 is in a loop");
    EXPECT_ERROR(load("seed-text", "Objects:", std::string(65, '{')), "nested more than 64 deep");
}

TEST(AssimpTestModels, EachLoadsSoundlyOrIsRefusedInOneLine) {
    const std::filesystem::path folder = "/usr/share/assimp/models";
    if (!exists(folder)) GTEST_SKIP() << "assimp-testmodels is not installed";
    std::set<std::string> loaded;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (!entry.is_regular_file()) continue;
        const Result<Scene> scene = load_scene(entry.path());
        EXPECT_EQ(scene.error().message.find('\n'), std::string::npos);
        if (!scene) continue;
        loaded.insert(entry.path().lexically_relative(folder));
        for (const SceneCharacter& character : scene->characters)
            ASSERT_OK(character.model ? validate(*character.model) : validate(character.grooms.at(0)));
    }
    EXPECT_THAT(loaded, testing::IsSupersetOf({"OBJ/spider.obj", "OBJ/box_UTF16BE.obj", "OBJ/testline.obj",
                                               "FBX/spider.fbx", "Collada/duck.dae", "Collada/cube_UTF16LE.dae",
                                               "glTF2/simple_skin/simple_skin.gltf",
                                               "glTF2/BoxTextured-glTF-Embedded/BoxTextured.gltf"}));
}

}  // namespace
}  // namespace keratin::test
