// Clips as Assimp gives them, which is with linear keys. glTF's are read in gltf_motion.cpp.
#include <algorithm>
#include <map>

#include "base/errors.h"
#include "model_io/model_import.h"

namespace keratin {
namespace {

glm::vec4 key_value(const aiVectorKey& key) {
    return {to_glm(key.mValue), 0};
}

glm::vec4 key_value(const aiQuatKey& key) {
    return {key.mValue.x, key.mValue.y, key.mValue.z, key.mValue.w};
}

class ClipBuilder {
public:
    ClipBuilder(const ModelImport& import, const aiAnimation& source)
        // Assimp documents 0 as "not given", and its viewer then plays 25 ticks a second.
        : import_(import), ticks_a_second_(source.mTicksPerSecond > 0 ? source.mTicksPerSecond : 25) {
        clip_.name = source.mName.C_Str();
        clip_.duration = std::max(seconds(source.mDuration), 0.0f);
    }

    void add(const aiNodeAnim& channel) {
        const auto joint = import_.joints_by_name.find(channel.mNodeName.C_Str());
        if (joint == import_.joints_by_name.end()) return;
        add_track(TrackTarget::translation, joint->second, items(channel.mPositionKeys, channel.mNumPositionKeys));
        add_track(TrackTarget::rotation, joint->second, items(channel.mRotationKeys, channel.mNumRotationKeys));
        add_track(TrackTarget::scale, joint->second, items(channel.mScalingKeys, channel.mNumScalingKeys));
    }

    /// Each key lists only the shapes that have a key at its time.
    Result<> add(const aiMeshMorphAnim& channel) {
        // For FBX, Assimp puts a star and a number after the node's name.
        std::string name = channel.mName.C_Str();
        if (import_.format == ModelFormat::fbx) name = name.substr(0, name.rfind('*'));
        const auto joint = import_.joints_by_name.find(name);
        if (joint == import_.joints_by_name.end()) return {};
        for (const aiMeshMorphKey& key : items(channel.mKeys, channel.mNumKeys)) {
            for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
                KERATIN_TRY(add_weight(import_.nodes[joint->second], key.mValues[i], key.mTime, key.mWeights[i]));
            }
        }
        return {};
    }

    /// Each key names one whole mesh, whose shape fades in from the key before and out toward the next.
    Result<> add(const aiMeshAnim& channel) {
        const std::span keys = items(channel.mKeys, channel.mNumKeys);
        const auto named = [&](const aiMesh* mesh) { return mesh->mName == channel.mName; };
        for (const ImportedNode& node : import_.nodes) {
            if (std::ranges::none_of(node.meshes, named)) continue;
            for (std::size_t i = 0; i < keys.size(); ++i) {
                KERATIN_TRY(add_weight(node, keys[i].mValue, keys[i].mTime, 1));
                for (const std::size_t other : {i - 1, i + 1}) {
                    if (other >= keys.size() || keys[other].mValue == keys[i].mValue) continue;
                    KERATIN_TRY(add_weight(node, keys[other].mValue, keys[i].mTime, 0));
                }
            }
        }
        return {};
    }

    Clip finish() && {
        for (auto& [shape, track] : weight_tracks_) clip_.tracks.push_back(std::move(track));
        return std::move(clip_);
    }

private:
    float seconds(double ticks) const { return static_cast<float>(ticks / ticks_a_second_); }

    template <typename Key>
    void add_track(TrackTarget target, std::uint32_t joint, std::span<const Key> keys) {
        if (keys.empty()) return;
        Track& track = clip_.tracks.emplace_back(Track{target, joint});
        for (const Key& key : keys) {
            track.times.push_back(seconds(key.mTime));
            track.values.push_back(key_value(key));
        }
    }

    Result<> add_weight(const ImportedNode& node, unsigned shape, double ticks, double weight) {
        if (shape >= node.shape_count) {
            return fail("clip '", clip_.name, "' moves shape ", shape, " of a mesh that has ", node.shape_count);
        }
        const std::uint32_t index = node.first_shape + shape;
        Track& track = weight_tracks_.try_emplace(index, Track{TrackTarget::shape_weight, index}).first->second;
        track.times.push_back(seconds(ticks));
        track.values.emplace_back(weight, 0, 0, 0);
        return {};
    }

    const ModelImport& import_;
    double ticks_a_second_;
    Clip clip_;
    std::map<std::uint32_t, Track> weight_tracks_;
};

}  // namespace

Result<> import_clips(ModelImport& import) {
    for (const aiAnimation* source : items(import.scene.mAnimations, import.scene.mNumAnimations)) {
        ClipBuilder builder(import, *source);
        for (const aiNodeAnim* channel : items(source->mChannels, source->mNumChannels)) builder.add(*channel);
        for (const aiMeshMorphAnim* channel : items(source->mMorphMeshChannels, source->mNumMorphMeshChannels)) {
            KERATIN_TRY(builder.add(*channel));
        }
        for (const aiMeshAnim* channel : items(source->mMeshChannels, source->mNumMeshChannels)) {
            KERATIN_TRY(builder.add(*channel));
        }
        Clip& clip = import.model.clips.emplace_back(std::move(builder).finish());
        if (clip.name.empty()) clip.name = text("clip ", import.model.clips.size() - 1);
    }
    return {};
}

}  // namespace keratin
