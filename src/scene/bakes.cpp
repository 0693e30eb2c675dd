// A model's `subdivision` and `occlusion` in a scene file, and the cache of the latter.
#include <cstring>
#include <iomanip>

#include "bake/occluders.h"
#include "base/errors.h"
#include "io/files.h"
#include "scene/parts.h"

namespace keratin {
namespace {

/// Raise it when the bake or the layout below changes.
constexpr std::uint32_t occlusion_version = 1;

/// FNV-1a.
class Digest {
public:
    template <typename T>
    Digest& add(const std::vector<T>& items) {
        for (const std::byte byte : std::as_bytes(std::span(items)))
            value_ = (value_ ^ std::to_integer<std::uint64_t>(byte)) * 0x100000001b3u;
        return *this;
    }
    std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_ = 0xcbf29ce484222325u;
};

/// Its name stands for all that the bake reads.
std::filesystem::path cache_name(const Model& model, const OcclusionOptions& options) {
    const Occluders occluders(model);
    Digest digest;
    digest.add(std::vector{occlusion_version, options.directions, glm::floatBitsToUint(options.reach)});
    digest.add(occluders.indices()).add(occluders.vertices());
    for (std::size_t shape = 0; shape < model.mesh.shapes.size(); ++shape) digest.add(occluders.vertices(shape));
    return text(std::hex, std::setw(16), std::setfill('0'), digest.value(), ".occlusion");
}

// A file is words: each vertex's openness; for each shape a count and its changes; and a digest of those.
std::vector<std::uint32_t> pack_openness(const Mesh& mesh) {
    std::vector<std::uint32_t> words(mesh.openness.size());
    std::memcpy(words.data(), mesh.openness.data(), sizeof(float) * words.size());
    for (const BlendShape& shape : mesh.shapes) {
        words.push_back(static_cast<std::uint32_t>(shape.openness.size()));
        for (const OpennessChange& each : shape.openness)
            words.insert(words.end(), {each.vertex, glm::floatBitsToUint(each.change)});
    }
    words.push_back(static_cast<std::uint32_t>(Digest().add(words).value()));
    return words;
}

/// False if the file is missing or damaged; the model's openness is then undefined.
bool load_openness(const std::filesystem::path& file, Model& model) {
    const Result<std::vector<std::byte>> bytes = read_file(file);
    Mesh& mesh = model.mesh;
    if (!bytes || bytes->size() / 4 <= mesh.vertices.size()) return false;
    std::vector<std::uint32_t> words(bytes->size() / 4);
    std::memcpy(words.data(), bytes->data(), 4 * words.size());
    std::size_t at = 0;
    const auto next = [&] { return at < words.size() ? words[at++] : 0; };
    mesh.openness.resize(mesh.vertices.size());
    for (float& open : mesh.openness) open = glm::uintBitsToFloat(next());
    for (BlendShape& shape : mesh.shapes) {
        shape.openness.resize(std::min<std::size_t>(next(), mesh.vertices.size()));
        for (OpennessChange& each : shape.openness) each = {next(), glm::uintBitsToFloat(next())};
    }
    return pack_openness(mesh) == words && validate(model);
}

Result<> bake_through_cache(Model& model, const OcclusionOptions& options, const std::filesystem::path& cache,
                            const Log& log) {
    if (cache.empty()) return bake_ambient_occlusion(model, options);
    KERATIN_TRY(validate(model));
    const std::filesystem::path file = cache / cache_name(model, options);
    if (load_openness(file, model)) return {};
    model.mesh.openness.clear();
    for (BlendShape& shape : model.mesh.shapes) shape.openness.clear();
    KERATIN_TRY(bake_ambient_occlusion(model, options));

    std::error_code ignored;
    std::filesystem::create_directories(cache, ignored);
    const std::vector<std::uint32_t> words = pack_openness(model.mesh);
    if (const Result<> saved = write_file(file, std::as_bytes(std::span(words))); !saved)
        log(text(saved.error().message, "; occlusion will be baked again next time"));
    return {};
}

/// `true` stands for an object with no keys.
bool is_asked_for(const JsonValue& json) {
    bool asked = static_cast<bool>(json);
    if (json.is(JsonNode::Type::boolean)) json.read(asked);
    return asked;
}

}  // namespace

void read_bakes(const JsonValue& json, Model& model, const LoadOptions& loading) {
    const JsonValue subdivision = json["subdivision"];
    const JsonValue occlusion = json["occlusion"];
    SubdivisionOptions refining;
    OcclusionOptions baking{.parallel_for = loading.parallel_for, .progress = loading.progress};
    if (!subdivision.is(JsonNode::Type::boolean)) subdivision.read(keys::subdivision(), refining);
    if (!occlusion.is(JsonNode::Type::boolean)) occlusion.read(keys::occlusion(), baking);
    if (is_asked_for(subdivision) && !json.reader().failed()) {
        if (const Result<> done = subdivide(model, refining); !done) subdivision.reject(done.error().message);
    }
    if (is_asked_for(occlusion) && !json.reader().failed()) {
        if (const Result<> done = bake_through_cache(model, baking, loading.cache, json.reader().log()); !done)
            occlusion.reject(done.error().message);
    }
}

}  // namespace keratin
