// Random grooms through each format, and what the fuzzer has found.
#include <rapidcheck/gtest.h>

#include <bitset>
#include <random>

#include "fuzz/parsers.h"
#include "groom_folder.h"
#include "groom_io/bone_weights.h"
#include "keys/json_text.h"
#include "scene/json_tree.h"
#include "scene_folder.h"
#include "support/process.h"

namespace keratin::test {
namespace {

/// Its strands have from `least` to `most` points, some of which repeat, and it has any mix of the optional arrays.
Groom random_groom(std::uint32_t least, std::uint32_t most) {
    std::mt19937 random(*rc::gen::arbitrary<std::uint32_t>());
    const auto share = [&] { return std::uniform_real_distribution<float>(0.01f, 0.99f)(random); };
    const auto triple = [&] { return glm::vec3{share(), share(), share()}; };
    const std::bitset<4> has(random());
    Groom groom;
    for (auto strands = 1 + random() % 15; strands > 0; --strands) {
        const auto count = least + random() % (most - least + 1);
        const float radius = share();
        for (std::size_t i = 0; i < count; ++i) {
            groom.points.push_back(i > 0 && random() % 8 == 0 ? groom.points.back() : 200.0f * triple() - 100.0f);
            groom.radii.push_back(radius);
            if (has[0]) groom.pinned.push_back(i == 0 || random() % 4 == 0);
            if (has[1]) groom.transparency.push_back(share());
            if (has[2]) groom.point_colors.push_back(triple());
        }
        if (has[2]) groom.colors.push_back({groom.point_colors[groom.offsets.back()], groom.point_colors.back()});
        if (has[3]) groom.uvs.emplace_back(triple());
        groom.offsets.push_back(static_cast<std::uint32_t>(groom.points.size()));
    }
    return groom;
}

Groom through(const char* name, const Groom& groom) {
    const Scratch scratch;
    RC_ASSERT(save_groom(scratch.path(name), groom).error().message == "");
    const Result<Groom> again = load_groom(scratch.path(name));
    RC_ASSERT(again.error().message == "");
    RC_ASSERT(again->points == groom.points && again->offsets == groom.offsets && again->radii == groom.radii);
    RC_ASSERT(again->point_colors == groom.point_colors && again->colors.size() == groom.colors.size());
    return *again;
}

/// `line` gives the text of one point, and `after` what follows a strand.
template <typename Line, typename After>
std::string as_text(const Groom& groom, const Line& line, const After& after) {
    std::string written;
    for (std::size_t strand = 0; strand < groom.strand_count(); ++strand) {
        for (std::uint32_t i = groom.offsets[strand]; i < groom.offsets[strand + 1]; ++i) {
            const glm::vec3& point = groom.points[i];
            written +=
                line(strand, i, text(json_number(point.x), ' ', json_number(point.y), ' ', json_number(point.z), '\n'));
        }
        written += after(strand);
    }
    return written;
}

RC_GTEST_PROP(RoundTrip, AGroomFileKeepsEverything, ()) {
    const Groom groom = random_groom(1, 9);
    const Groom again = through("a.groom", groom);
    RC_ASSERT(again.pinned == groom.pinned && again.uvs == groom.uvs && again.transparency == groom.transparency);
}

RC_GTEST_PROP(RoundTrip, AHairFileKeepsAllThatItHasArraysFor, ()) {
    const Groom groom = random_groom(1, 9);
    RC_ASSERT(through("a.hair", groom).transparency == groom.transparency);
}

RC_GTEST_PROP(RoundTrip, ATfxFileKeepsStrandsOfOneCount, ()) {
    const auto count = *rc::gen::inRange(1u, 20u);
    const Groom groom = random_groom(count, count);
    const Groom again = through("a.tfx", groom);
    RC_ASSERT(again.uvs == groom.uvs && (groom.pinned.empty() || again.pinned == groom.pinned));
}

RC_GTEST_PROP(RoundTrip, TfxTextAndObjLinesKeepEveryPoint, ()) {
    const Groom groom = random_groom(2, 9);
    const auto count = [&](std::size_t strand) { return groom.offsets[strand + 1] - groom.offsets[strand]; };
    const std::string tfx =
        text("version 2.0\nnumStrands ", groom.strand_count(), '\n') +
        as_text(
            groom,
            [&](std::size_t strand, std::uint32_t i, const std::string& xyz) {
                return (i == groom.offsets[strand] ? text("strand ", strand, " numVerts ", count(strand), '\n') : "") +
                       xyz;
            },
            [](std::size_t) { return ""; });
    const std::string obj = as_text(
        groom, [](std::size_t, std::uint32_t, const std::string& xyz) { return "v " + xyz; },
        [&](std::size_t strand) {
            std::string record = "l";
            for (std::uint32_t back = count(strand); back > 0; --back) record += text(" -", back);
            return record + '\n';
        });
    const Scratch scratch;
    for (const std::filesystem::path& file : {scratch.write("a.tfx", tfx), scratch.write("a.obj", obj)}) {
        const Result<Groom> again = load_groom(file);
        RC_ASSERT(again && again->points == groom.points && again->offsets == groom.offsets);
    }
}

RC_GTEST_PROP(RoundTrip, GltfStripsKeepEveryPoint, ()) {
    const Groom groom = random_groom(2, 9);
    const std::size_t size = 12 * groom.points.size();
    std::string accessors;
    std::string primitives;
    for (std::size_t i = 0; i < groom.strand_count(); ++i) {
        accessors +=
            text(i == 0 ? "" : ",", R"({"bufferView": 0, "componentType": 5126, "type": "VEC3", "byteOffset": )",
                 12 * groom.offsets[i], R"(, "count": )", groom.offsets[i + 1] - groom.offsets[i], '}');
        primitives += text(i == 0 ? "" : ",", R"({"mode": 3, "attributes": {"POSITION": )", i, "}}");
    }
    const Scratch scratch;
    scratch.write("a.bin", {reinterpret_cast<const char*>(groom.points.data()), size});
    const Result<Groom> again = load_groom(scratch.write(
        "a.gltf",
        text(
            R"({"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "buffers": [{"uri": "a.bin"}], "bufferViews": [{"buffer": 0, "byteLength": )",
            size, R"(}], "accessors": [)", accessors, R"(], "meshes": [{"primitives": [)", primitives, "]}]}")));
    RC_ASSERT(again && again->points == groom.points && again->offsets == groom.offsets);
}

RC_GTEST_PROP(RoundTrip, TfxboneAndTfxmeshKeepTheSharesOfTheirBones, ()) {
    const auto weights = *rc::gen::container<std::vector<int>>(4, rc::gen::inRange(1, 100));
    std::string bones = packed(4);
    std::string shares = packed(1, 0);
    for (int i = 0; const int weight : weights) {
        bones += packed(i, 2, static_cast<char>('a' + i), '\0');
        shares += packed(i++, static_cast<float>(weight));
    }
    const std::string skin =
        text(" 0 0 1 0 1 2 3 ", weights[0], ' ', weights[1], ' ', weights[2], ' ', weights[3], '\n');
    const Scratch scratch;
    const Result<BoneWeights> strand = load_bone_weights(scratch.write("a.tfxbone", bones + shares));
    const Result<Model> mesh =
        load_model(scratch.write("a.tfxmesh", text("numOfBones 4\n0 a\n1 b\n2 c\n3 d\nnumOfVertices 3\n0 0 0 0", skin,
                                                   "1 1 0 0", skin, "2 0 1 0", skin, "numOfTriangles 1\n0 0 1 2\n")));
    RC_ASSERT(strand && mesh && strand->names.back() == "d");
    const auto sum = static_cast<float>(weights[0] + weights[1] + weights[2] + weights[3]);
    for (const Influences& read : {strand->strands.at(0), mesh->mesh.influences.at(2)}) {
        RC_ASSERT(std::ranges::is_sorted(read.weights, std::greater()));
        for (std::size_t i = 0; i < 4; ++i)
            RC_ASSERT(std::abs(read.weights[i] * sum - float(weights.at(read.bones[i]))) < 1e-3f);
    }
}

RC_GTEST_PROP(RoundTrip, AnyNameIsValidJsonAndPlainOnesComeBack, (const std::string& name)) {
    const Result<JsonNode> tree = parse_json(json_string(name));
    RC_ASSERT(tree && tree->type == JsonNode::Type::string);
    if (std::ranges::all_of(name, [](unsigned char letter) { return letter < 128; })) RC_ASSERT(tree->string == name);
}

TEST(Corpus, SeedsLoadAndNothingThatTheFuzzerFoundDoesHarm) {
    for (const std::string_view parser : parser_names()) {
        int seeds = 0;
        for (const auto& entry :
             std::filesystem::directory_iterator(text(KERATIN_ROOT "/tests/fuzz/corpus/", parser))) {
            const Scratch scratch;
            const Result<> fed = feed_parser(parser, read_text(entry.path()), scratch.path(""));
            if (!entry.path().filename().string().starts_with("seed")) continue;
            ++seeds;
            EXPECT_TRUE(fed) << entry.path() << ": " << fed.error().message;
        }
        EXPECT_GT(seeds, 0) << parser;
    }
}

}  // namespace
}  // namespace keratin::test
