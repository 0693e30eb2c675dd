// Small OBJ, FBX, Collada and picture files.
#include <keratin/io.h>

#include "base/errors.h"
#include "model_io/model_import.h"
#include "support/files.h"
#include "support/posing.h"
#include "support/vectors.h"

namespace keratin::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 2 3\nf 1 2 3\n";

TEST(Obj, OptionsScaleAndTurnIt) {
    const Scratch scratch;
    const std::filesystem::path file = scratch.write("a.OBJ", triangle);
    const Result<Model> model = load_model(file, {.scale = 0.5f, .up = UpAxis::z});
    ASSERT_OK(model);
    EXPECT_TRUE(is_near(model->mesh.vertices[2].position, {0, 1.5f, -1}));
    EXPECT_ERROR(load_model(file, {.scale = 0}), "scale is 0");
}

TEST(Obj, ANumberMayStartWithItsPoint) {
    const Scratch scratch;
    const Result<Model> model =
        load_model(scratch.write("a.obj", "v .5 .5 0\r\nv -.5\t.25 1.5\r\nv 0 0 .125\nvt .75 .5\nf 1/1 2/1 3/1\n"));
    ASSERT_OK(model);
    const std::vector<Vertex>& vertices = model->mesh.vertices;
    EXPECT_TRUE(is_near(vertices.at(0).position, {0.5f, 0.5f, 0}));
    EXPECT_TRUE(is_near(vertices.at(1).position, {-0.5f, 0.25f, 1.5f}));
    EXPECT_TRUE(is_near(vertices.at(2).position, {0, 0, 0.125f}));
    EXPECT_EQ(vertices[0].u, 0.75f);
}

TEST(Obj, GeneratedNormalsPointOutOfACubesCorners) {
    const Scratch scratch;
    const Result<Model> cube =
        load_model(scratch.write("cube.obj",
                                 "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
                                 "g a\nf 4 3 2 1\nf 5 6 7 8\ng b\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"));
    ASSERT_OK(cube);
    EXPECT_EQ(cube->mesh.vertices.size(), 8);
    EXPECT_EQ(cube->mesh.parts.size(), 1);
    for (const Vertex& vertex : cube->mesh.vertices) {
        EXPECT_TRUE(is_near(vertex.normal, glm::normalize(vertex.position)));
        EXPECT_NEAR(glm::length(glm::cross(vertex.normal, glm::vec3(vertex.tangent))), 1, 1e-5);
    }
}

TEST(Obj, AMirroredTextureHasMirroredTangents) {
    const Scratch scratch;
    const Result<Model> model = load_model(scratch.write(
        "wings.obj", "v 0 0 0\nv 0 1 0\nv 1 0 0\nv -1 0 0\nvt 0 0\nvt 0 1\nvt 1 0\nf 1/1 3/3 2/2\nf 1/1 2/2 4/3\n"));
    ASSERT_OK(model);
    for (std::size_t i = 0; i < 6; ++i) {
        const Vertex& vertex = model->mesh.vertices[model->mesh.indices[i]];
        EXPECT_TRUE(is_near(vertex.tangent, {i < 3 ? 1 : -1, 0, 0}));
        EXPECT_TRUE(is_near(glm::cross(vertex.normal, glm::vec3(vertex.tangent)) * vertex.tangent.w, {0, 1, 0}));
    }
}

TEST(Obj, AMissingLibraryOrTextureIsOneWarning) {
    const Scratch scratch;
    std::vector<std::string> warnings;
    const ImportOptions options{.log = [&](std::string_view warning) { warnings.emplace_back(warning); }};
    const std::filesystem::path file = scratch.write("a.obj", "mtllib paint.mtl\nusemtl red\n" + triangle);
    const Result<Model> grey = load_model(file, options);
    ASSERT_OK(grey);
    EXPECT_EQ(grey->materials[0].color, glm::vec3(grey->materials[0].color.r));

    scratch.write("paint.mtl", "newmtl red\nKd 1 0 0\nmap_Kd C:\\art\\skin.png\n");
    const Result<Model> red = load_model(file, options);
    ASSERT_OK(red);
    EXPECT_EQ(red->materials[0].color, glm::vec3(1, 0, 0));
    EXPECT_EQ(red->materials[0].color_map, -1);

    ASSERT_OK(save_png(scratch.path("skin.png"), {1, 1, {1, 2, 3, 4}}));
    const Result<Model> textured = load_model(file, options);
    ASSERT_OK(textured);
    EXPECT_THAT(textured->textures.at(0).rgba, ElementsAre(1, 2, 3, 4));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("paint.mtl is missing"), HasSubstr("skin.png: cannot read")));
}

// In inches with Z up. Over one second, a shape lifts the first corner by 10 inches.
constexpr std::string_view fbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
    FBXVersion: 7400
}
GlobalSettings: {
    Properties70: {
        P: "UpAxis", "int", "Integer", "",2
        P: "FrontAxis", "int", "Integer", "",1
        P: "FrontAxisSign", "int", "Integer", "",-1
        P: "UnitScaleFactor", "double", "Number", "",2.54
        P: "TimeMode", "enum", "", "",11
    }
}
Objects: {
    Geometry: 1, "Geometry::face", "Mesh" {
        Vertices: *9 { a: 0,0,0,100,0,0,0,100,0 }
        PolygonVertexIndex: *3 { a: 0,1,-3 }
    }
    Model: 2, "Model::face", "Mesh" { Version: 232 }
    Deformer: 3, "Deformer::shapes", "BlendShape" { Version: 100 }
    Deformer: 4, "SubDeformer::lift", "BlendShapeChannel" { DeformPercent: 0 }
    Geometry: 5, "Geometry::lift", "Shape" {
        Indexes: *1 { a: 0 }
        Vertices: *3 { a: 0,0,10 }
        Normals: *3 { a: 0,0,0 }
    }
    AnimationStack: 6, "AnimStack::rise", "" {
        Properties70: { P: "LocalStop", "KTime", "Time", "",46186158000 }
    }
    AnimationLayer: 7, "AnimLayer::base", "" { Version: 100 }
    AnimationCurveNode: 8, "AnimCurveNode::DeformPercent", "" { Version: 100 }
    AnimationCurve: 9, "AnimCurve::", "" {
        KeyTime: *2 { a: 0,46186158000 }
        KeyValueFloat: *2 { a: 0,100 }
    }
}
Connections: {
    C: "OO",2,0
    C: "OO",1,2
    C: "OO",3,1
    C: "OO",4,3
    C: "OO",5,4
    C: "OO",7,6
    C: "OO",8,7
    C: "OP",8,4, "DeformPercent"
    C: "OP",9,8, "d|DeformPercent"
}
)";

TEST(Fbx, UnitsAxesAndShapeKeysAreHonoured) {
    const Scratch scratch;
    const Result<Model> model = load_model(scratch.write("face.fbx", fbx));
    ASSERT_OK(model);
    EXPECT_TRUE(is_near(rest_vertices(*model)[0].position, {0, 0, 0}));
    EXPECT_TRUE(is_near(rest_vertices(*model)[2].position, {0, 0, -2.54f}));
    EXPECT_NEAR(model->clips.at(0).duration, 1, 1e-6);
    EXPECT_TRUE(is_near(vertices_at(*model, 0, 0.5f)[0].position, {0, 0.127f, 0}));
}

constexpr std::string_view collada = R"(<?xml version="1.0"?>
<COLLADA version="1.4.1">
  <asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
  <library_geometries><geometry id="shape"><mesh>
    <source id="points">
      <float_array id="numbers" count="9">0 0 0 100 0 0 0 100 200</float_array>
      <technique_common><accessor source="#numbers" count="3" stride="3">
        <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
      </accessor></technique_common>
    </source>
    <vertices id="vertices"><input semantic="POSITION" source="#points"/></vertices>
    <triangles count="1"><input semantic="VERTEX" source="#vertices" offset="0"/><p>0 1 2</p></triangles>
  </mesh></geometry></library_geometries>
  <library_visual_scenes><visual_scene id="scene"><node id="sheared">
    <matrix>1 3 0 0 0 1 0 0 0 0 1 0 0 0 0 1</matrix><instance_geometry url="#shape"/>
  </node></visual_scene></library_visual_scenes>
  <scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>)";

TEST(Collada, UnitsAxesAndShearAreBakedIn) {
    const Scratch scratch;
    const Result<Model> model = load_model(scratch.write("a.dae", collada));
    ASSERT_OK(model);
    EXPECT_TRUE(is_near(model->mesh.vertices[2].position, {3, 2, -1}));
}

TEST(Collada, FaultsAreNamedWithTheirLine) {
    const Scratch scratch;
    const auto load_with = [&](std::string_view from, std::string_view to) {
        return load_model(scratch.write("a.dae", std::string(collada).replace(collada.find(from), from.size(), to)));
    };
    EXPECT_ERROR(load_with("<p>0 1 2", "<p>0 x 2"), "line 12: <triangles>: 'x' in <p> is not a valid index");
    EXPECT_ERROR(load_with("<p>0 1 2", "<p>0 1"), "has 2 corners but needs 3");
    EXPECT_ERROR(load_with(R"(count="9")", R"(count="2000000000")"), "line 6: <float_array>: has 9 values");
    EXPECT_ERROR(load_with(R"(count="3")", R"(count="4")"), "line 7: <accessor>: has 9 values but needs 12");
    EXPECT_ERROR(load_with("</node>", R"(<instance_node url="#sheared"/></node>)"), "is in a loop");
    EXPECT_ERROR(load_with("</mesh>", ""), "line 13: is not XML");
}

TEST(MeshKeys, FadeFromOneWholeMeshToTheNext) {
    // The scene frees all of this.
    aiScene scene;
    auto* channel = new aiMeshAnim;
    channel->mNumKeys = 4;
    channel->mKeys = new aiMeshKey[]{{0, 0}, {10, 1}, {20, 0}, {30, 0}};
    auto* animation = new aiAnimation;
    animation->mTicksPerSecond = 10;
    animation->mNumMeshChannels = 1;
    animation->mMeshChannels = new aiMeshAnim* [] { channel };
    scene.mNumAnimations = 1;
    scene.mAnimations = new aiAnimation* [] { animation };

    const aiMesh mesh;
    ModelImport import{.scene = scene};
    import.nodes.push_back({.meshes = {&mesh}, .shape_count = 2});
    ASSERT_OK(import_clips(import));
    Pose pose{.shape_weights = {0, 0}};
    sample_clip(import.model.clips.at(0), 1.25f, pose);
    EXPECT_THAT(pose.shape_weights, ElementsAre(0.25f, 0.75f));
    sample_clip(import.model.clips.at(0), 2.5f, pose);
    EXPECT_THAT(pose.shape_weights, ElementsAre(1, 0));
}

TEST(Texture, ComesTopRowFirstAndWhole) {
    const Scratch scratch;
    // A TGA of 1x2 pixels: bottom row first, in blue, green, red.
    const std::string tga("\0\0\2\0\0\0\0\0\0\0\0\0\1\0\2\0\30\0\1\2\3\4\5\6", 24);
    const Result<Texture> texture = load_texture(scratch.write("a.tga", tga), false);
    ASSERT_OK(texture);
    EXPECT_THAT(texture->rgba, ElementsAre(6, 5, 4, 255, 3, 2, 1, 255));
    EXPECT_FALSE(texture->srgb);

    const auto with_size = [&](int width, int height) {
        std::string changed = tga;
        for (std::size_t i = 12; const int byte : {width, width >> 8, height, height >> 8}) {
            changed[i++] = static_cast<char>(byte);
        }
        return changed;
    };
    EXPECT_ERROR(load_texture(scratch.write("a.tga", with_size(1, 3))), "ends before its last pixel");
    EXPECT_ERROR(load_texture(scratch.write("a.tga", with_size(16384, 16384))), "ends before its last pixel");
    EXPECT_ERROR(load_texture(scratch.write("a.tga", with_size(65535, 1))), "is 65535x1");
}

TEST(BadFiles, MissingEmptyAndGarbageOnesGiveOneLineThatNamesThem) {
    const Scratch scratch;
    std::string noise;
    for (unsigned i = 0; i < 4000; ++i) noise += static_cast<char>(i * i * 2654435761u >> 24);
    for (const char* name : {"a.gltf", "a.glb", "a.fbx", "a.dae", "a.obj", "a.png"}) {
        const std::filesystem::path file = scratch.path(name);
        EXPECT_ERROR(load_model(file), text(name, ": cannot read"));
        EXPECT_ERROR(load_texture(file), text(name, ": cannot read"));
        for (const std::string& contents : {std::string(), noise, std::string(100'000, '['), text("some\nwords\n")}) {
            scratch.write(name, contents);
            for (const Error& error : {load_model(file).error(), load_texture(file).error()}) {
                EXPECT_THAT(error.message, testing::StartsWith(file.string() + ": "));
                EXPECT_EQ(error.message.find('\n'), std::string::npos);
            }
        }
    }
    EXPECT_ERROR(load_model(scratch.write("a.obj", triangle + "f 1 2 9\n")), "index out of range");
    EXPECT_ERROR(load_model(scratch.write("a.obj", "v nan 0 0\n" + triangle)), "must be finite");
}

}  // namespace
}  // namespace keratin::test
