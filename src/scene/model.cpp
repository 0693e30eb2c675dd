// A character's `model` in a scene file.
#include <algorithm>
#include <utility>

#include "base/errors.h"
#include "scene/parts.h"

namespace keratin {
namespace {

bool load_named_model(const JsonValue& name, const ImportOptions& options, Model& model) {
    std::filesystem::path file;
    return name.required().read(file) && !name.reader().failed() && name.take(model, load_model(file, options));
}

void read_keyframes(const JsonValue& json, const ImportOptions& options, Model& model) {
    float fps = 24.0f;
    Interpolation interpolation = Interpolation::linear;
    json["fps"].read(fps);
    json["interpolation"].read_enum(interpolation);

    std::vector<std::vector<Vertex>> meshes;
    for (const JsonValue& name : json["files"].required().items()) {
        Model frame;
        if (!read_shape_file(name, options, frame)) return;
        if (frame.mesh.indices != model.mesh.indices || frame.mesh.vertices.size() != model.mesh.vertices.size()) {
            name.reject("must have the same vertices and triangles as the model, in the same order");
        }
        meshes.push_back(std::move(frame.mesh.vertices));
    }
    std::vector<MeshKeyframe> keyframes(meshes.size());
    for (std::size_t i = 0; i < meshes.size(); ++i) keyframes[i] = {static_cast<float>(i) / fps, meshes[i]};
    const Result<> added = add_keyframe_clip(model, "keyframes", keyframes, interpolation);
    if (!added) json["files"].reject(added.error().message);
}

void read_clip(const JsonValue& json, const std::vector<Clip>& clips, std::int32_t& clip) {
    std::uint32_t index = 0;
    if (!json) {
        if (json.is(JsonNode::Type::null)) clip = -1;
    } else if (clips.empty()) {
        json.reject("the model has no clips");
    } else if (json.is(JsonNode::Type::string)) {
        std::vector<std::string_view> names(clips.size());
        std::ranges::transform(clips, names.begin(), &Clip::name);
        clip = static_cast<std::int32_t>(json.one_of(names).value_or(0));
    } else if (json.read(index, {0.0, static_cast<double>(clips.size() - 1)})) {
        clip = static_cast<std::int32_t>(index);
    }
}

/// A constant `weight`, or `keys` of seconds and weights between which it eases.
Track read_shape_track(const JsonValue& json) {
    Track track{.target = TrackTarget::shape_weight, .interpolation = Interpolation::cubic};
    const auto add = [&](float time, float weight) {
        track.times.push_back(time);
        track.values.insert(track.values.end(), {glm::vec4(0.0f), {weight, 0, 0, 0}, glm::vec4(0.0f)});
    };
    if (json["weight"] && json["keys"]) json.reject(R"(has both "weight" and "keys"; give one)");
    if (float weight = 0; json["weight"].read(weight)) add(0, weight);
    for (const JsonValue& key : json["keys"].items()) {
        const std::vector<JsonValue> pair = key.items();
        if (pair.size() != 2) {
            key.reject("must be [seconds, weight]");
            break;
        }
        glm::vec2 values(0.0f);
        pair[0].required().read(values.x, keys::at_least_zero);
        pair[1].required().read(values.y, {-10, 10});
        if (!track.times.empty() && values.x <= track.times.back()) key.reject("must be later than the key before it");
        add(values.x, values.y);
    }
    return track;
}

/// Their tracks join the clip that plays, or make one. `next_file` is the first shape that came from a file.
void read_shape_tracks(const JsonValue& json, std::size_t next_file, SceneCharacter& character) {
    Model& model = *character.model;
    std::vector<std::string_view> names(model.mesh.shapes.size());
    std::ranges::transform(model.mesh.shapes, names.begin(), &BlendShape::name);
    for (const JsonValue& entry : json.items()) {
        if (!entry["file"] == !entry["name"]) entry.reject(R"(needs either a "file" or the "name" of a shape)");
        if (entry["name"] && names.empty()) entry["name"].reject("the model has no blend shapes");
        Track track = read_shape_track(entry);
        track.index = static_cast<std::uint32_t>(entry["file"] ? next_file++ : entry["name"].one_of(names).value_or(0));
        if (track.times.empty() || json.reader().failed()) continue;
        if (character.clip < 0) {
            character.clip = static_cast<std::int32_t>(model.clips.size());
            model.clips.push_back({"shapes"});
        }
        Clip& clip = model.clips[static_cast<std::size_t>(character.clip)];
        clip.duration = std::max(clip.duration, track.times.back());
        clip.tracks.push_back(std::move(track));
    }
}

}  // namespace

ImportOptions read_import_options(const JsonValue& json) {
    ImportOptions options{.log = json.reader().log()};
    json.read(keys::import(), options);
    return options;
}

bool read_shape_file(const JsonValue& name, ImportOptions options, Model& model) {
    options.log = {};
    return load_named_model(name, options, model);
}

bool read_model_file(const JsonValue& json, const ImportOptions& options, Model& model) {
    if (!load_named_model(json["file"], options, model)) return false;
    if (bool flips = false; json["flip_v"].read(flips) && flips) {
        for (Vertex& vertex : model.mesh.vertices) {
            vertex.v = 1 - vertex.v;
            vertex.tangent.w = -vertex.tangent.w;
        }
    }
    read_material(json, model);
    return !json.reader().failed();
}

void read_model(const JsonValue& json, SceneCharacter& character, const LoadOptions& loading) {
    ImportOptions options = read_import_options(json);
    json.read(keys::model(), character);
    for (const JsonValue& shape : json["shapes"].items()) {
        if (std::filesystem::path file; shape["file"].read(file)) options.shapes.push_back(file);
    }
    Model& model = character.model.emplace();
    if (!read_model_file(json, options, model)) return;

    character.clip = model.clips.empty() ? -1 : 0;
    const std::size_t first_file = model.mesh.shapes.size() - std::exchange(options.shapes, {}).size();
    if (const JsonValue keyframes = json["keyframes"]) {
        character.clip = static_cast<std::int32_t>(model.clips.size());
        read_keyframes(keyframes, options, model);
    }
    read_clip(json["clip"], model.clips, character.clip);
    read_shape_tracks(json["shapes"], first_file, character);
    for (const JsonValue& attachment : json["attach"].items()) read_attachment(attachment, character.model);
    read_materials(json, model);
    read_bakes(json, model, loading);
}

}  // namespace keratin
