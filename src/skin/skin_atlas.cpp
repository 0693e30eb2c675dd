#include "skin/skin_atlas.h"

#include <algorithm>
#include <glm/packing.hpp>

#include "groom/for_each_index.h"

namespace keratin {
namespace {

/// The share of the map at each side that is kept for what lies beyond the outermost seams.
constexpr float map_margin = 0.03f;
/// Skin is followed beyond a seam for this share of the map, or for two texels.
constexpr float gutter_reach = 0.05f;
/// The share of the skin that may lie under other skin on the map, or have no room there.
constexpr double most_unmapped = 0.05;
constexpr std::uint32_t overlap_test_size = 256;
constexpr std::uint32_t no_face = UINT32_MAX;

std::uint32_t pack_weights(glm::vec2 weights) {
    weights = glm::max(weights, 0.0f);
    return glm::packUnorm2x16(weights / std::max(weights.x + weights.y, 1.0f));
}

/// Turns each texel's `nearest` from itself or nothing into the nearest that had one, in two sweeps.
void spread_nearest(std::vector<glm::ivec2>& nearest, int size) {
    const auto index = [&](glm::ivec2 texel) {
        return static_cast<std::size_t>(texel.y) * static_cast<std::size_t>(size) + static_cast<std::size_t>(texel.x);
    };
    const auto away = [](glm::ivec2 a, glm::ivec2 b) { return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); };
    for (const int way : {1, -1}) {
        for (int i = way > 0 ? 0 : size * size - 1; i >= 0 && i < size * size; i += way) {
            const glm::ivec2 texel(i % size, i / size);
            glm::ivec2& best = nearest[index(texel)];
            for (const glm::ivec2 step : {glm::ivec2(1, 0), {1, 1}, {0, 1}, {-1, 1}}) {
                const glm::ivec2 other = glm::clamp(texel - way * step, 0, size - 1);
                if (away(nearest[index(other)], texel) < away(best, texel)) best = nearest[index(other)];
            }
        }
    }
}

}  // namespace

template <typename Visit>
void SkinAtlas::rasterise(std::uint32_t size, float margin, const Visit& visit) const {
    const auto scale = static_cast<float>(size);
    for (std::uint32_t i = 0; i < faces_.size(); ++i) {
        const Face& face = faces_[i];
        const glm::uvec2 low = (face.corner + glm::min(glm::min(face.edges[0], face.edges[1]), 0.0f)) * scale;
        const glm::uvec2 high =
            glm::min((face.corner + glm::max(glm::max(face.edges[0], face.edges[1]), 0.0f)) * scale, scale - 1);
        for (std::uint32_t y = low.y; y <= high.y; ++y) {
            for (std::uint32_t x = low.x; x <= high.x; ++x) {
                const glm::vec2 weights = face.weights_at((glm::vec2(x, y) + 0.5f) / scale);
                if (std::min({weights.x, weights.y, 1 - weights.x - weights.y}) >= margin)
                    visit(std::size_t{y} * size + x, i);
            }
        }
    }
}

Result<SkinAtlas> SkinAtlas::create(const Mesh& mesh, std::span<const Vertex> rest, std::uint32_t material) {
    std::vector<Face> faces;
    std::vector<std::uint32_t> indices;
    Bounds uvs;
    Bounds places;
    glm::dvec3 areas(0.0);  // Of all the skin, of that which has UVs, and of those.
    for (const MeshPart& part : mesh.parts) {
        for (std::uint32_t i = part.first_index; part.material == material && i < part.first_index + part.index_count;
             i += 3) {
            const auto vertex = [&](std::uint32_t corner) { return rest[mesh.indices[i + corner]]; };
            const auto uv = [&](std::uint32_t corner) { return glm::vec2(vertex(corner).u, vertex(corner).v); };
            const glm::vec3 position = vertex(0).position;
            const Face face{i / 3,
                            uv(0),
                            {uv(1) - uv(0), uv(2) - uv(0)},
                            position,
                            {vertex(1).position - position, vertex(2).position - position}};
            const double area = glm::length(glm::cross(glm::dvec3(face.spans[0]), glm::dvec3(face.spans[1])));
            const double mapped = std::abs(glm::determinant(face.edges));
            areas.x += area;
            if (!(mapped > 1e-14 && area > 0)) continue;
            areas += glm::dvec3(0, area, mapped);
            faces.push_back(face);
            for (std::uint32_t corner = 0; corner < 3; ++corner) {
                indices.push_back(mesh.indices[i + corner]);
                uvs.add({uv(corner), 0});
                places.add(vertex(corner).position);
            }
        }
    }
    if (faces.empty() || areas.y < (1 - most_unmapped) * areas.x) return fail("its UVs are missing");

    SkinAtlas atlas(TriangleTree(rest, indices));
    const glm::vec2 scale = (1 - 2 * map_margin) / glm::vec2(uvs.size());
    const glm::vec2 offset = map_margin - glm::vec2(uvs.low) * scale;
    for (Face& face : faces) {
        face.corner = face.corner * scale + offset;
        face.edges = {face.edges[0] * scale, face.edges[1] * scale};
    }
    atlas.faces_ = std::move(faces);
    atlas.map_from_uv_ = {scale, offset};
    atlas.side_ = static_cast<float>(std::sqrt(areas.y / (areas.z * scale.x * scale.y)));
    atlas.bounds_ = {places.center(), 0.5f * glm::length(places.size())};

    std::vector<std::uint32_t> layers(std::size_t{overlap_test_size} * overlap_test_size);
    glm::dvec2 counts(0.0);
    atlas.rasterise(overlap_test_size, 1e-4f,
                    [&](std::size_t texel, std::uint32_t) { counts += glm::dvec2(1, layers[texel]++ > 0); });
    if (counts.y > most_unmapped * counts.x)
        return fail(std::lround(100 * counts.y / counts.x), "% of its UVs lie on others");
    if (counts.x < 0.01 * static_cast<double>(layers.size())) return fail("its UVs are scattered too thinly");
    return atlas;
}

glm::uvec2 SkinAtlas::stretch_of(const Face& face) const {
    const glm::dmat2x3 skin_from_map = glm::dmat2x3(face.spans) * glm::inverse(glm::dmat2(face.edges)) / double{side_};
    const glm::dmat2 spot = glm::inverse(glm::transpose(skin_from_map) * skin_from_map);
    const double shear = spot[0][1] / spot[1][1];
    // A sliver must not smear light across the map.
    const auto tame = [](double value, double low, double high) { return value > low ? std::min(value, high) : low; };
    return {glm::packHalf2x16({tame(spot[0][0] - shear * spot[0][1], 0, 64), tame(spot[1][1], 0, 64)}),
            glm::packHalf2x16({tame(shear, -3, 3), 0})};
}

std::vector<glsl::SkinTexel> SkinAtlas::bake(std::uint32_t size, const ParallelFor& parallel_for) const {
    const std::size_t count = std::size_t{size} * size;
    const auto texel_of = [&](std::size_t i) { return glm::ivec2(i % size, i / size); };
    const auto centre_of = [&](glm::ivec2 texel) { return (glm::vec2(texel) + 0.5f) / static_cast<float>(size); };
    std::vector<std::uint32_t> owners(count, no_face);
    std::vector<glm::ivec2> nearest(count, glm::ivec2(-16384));
    const auto claim = [&](std::size_t texel, std::uint32_t face) {
        owners[texel] = face;
        nearest[texel] = texel_of(texel);
    };
    // On a small map, an island may hold no texel's centre.
    for (std::uint32_t i = 0; i < faces_.size(); ++i) {
        const glm::uvec2 texel = faces_[i].corner * static_cast<float>(size);
        claim(std::size_t{texel.y} * size + texel.x, i);
    }
    rasterise(size, -1e-4f, claim);
    for (int round = 0; round < 2; ++round) spread_nearest(nearest, static_cast<int>(size));

    std::vector<glm::uvec2> stretches(faces_.size());
    std::ranges::transform(faces_, stretches.begin(), [&](const Face& face) { return stretch_of(face); });
    std::vector<glsl::SkinTexel> texels(count);
    const float reach = std::max(gutter_reach, 2 / static_cast<float>(size));
    for_each_index(parallel_for, count, [&](std::size_t i) {
        const std::uint32_t owner =
            owners[static_cast<std::size_t>(nearest[i].y) * size + static_cast<std::size_t>(nearest[i].x)];
        const Face& face = faces_[owner];
        const glm::vec2 weights = face.weights_at(centre_of(texel_of(i)));
        texels[i] = {face.triangle, pack_weights(weights), stretches[owner]};
        const bool is_inside = std::min({weights.x, weights.y, 1 - weights.x - weights.y}) > -1e-3f;
        if (is_inside || glm::distance(centre_of(nearest[i]), centre_of(texel_of(i))) > reach) return;
        // It goes straight on in the face's plane, and drops onto the skin.
        if (const std::optional<SurfacePoint> beyond = tree_.nearest(face.position + face.spans * weights))
            texels[i] = {faces_[beyond->triangle].triangle, pack_weights(beyond->barycentric), stretches[owner]};
    });
    return texels;
}

}  // namespace keratin
