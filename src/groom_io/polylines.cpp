#include "groom_io/polylines.h"

#include <algorithm>

#include "base/integers.h"
#include "groom/triangle_tree.h"

namespace keratin {
namespace {

/// Strands as runs of vertices.
struct Chains {
    std::size_t count() const { return offsets.size() - 1; }
    std::span<std::uint32_t> operator[](std::size_t i) {
        return std::span(vertices).subspan(offsets[i], offsets[i + 1] - offsets[i]);
    }

    std::vector<std::uint32_t> vertices;
    std::vector<std::uint32_t> offsets{0};
};

class Chainer {
public:
    explicit Chainer(const Polylines& lines)
        : edges_(lines.edges), meetings_(lines.positions.size()), taken_(edges_.size()) {
        for (const Polylines::Edge& edge : edges_) {
            for (const std::uint32_t vertex : {edge.from, edge.to}) ++meetings_[vertex].count;
        }
        // Some writers give each edge vertices of its own, so one that starts where the last ended goes on from it.
        for (std::size_t i = 1; i < edges_.size(); ++i) {
            const std::uint32_t end = edges_[i - 1].to;
            std::uint32_t& start = edges_[i].from;
            if (meetings_[end].count == 1 && meetings_[start].count == 1 &&
                lines.positions[end] == lines.positions[start])
                start = end;
        }
        meetings_.assign(meetings_.size(), {});
        for (std::uint32_t i = 0; i < edges_.size(); ++i) {
            for (const std::uint32_t vertex : {edges_[i].from, edges_[i].to}) {
                Meeting& meeting = meetings_[vertex];
                meeting.edges[std::min(meeting.count++, 1u)] = i;
            }
        }
    }

    Chains chain() {
        Chains chains;
        for (std::uint32_t first = 0; first < edges_.size(); ++first) {
            if (taken_[first]) continue;
            taken_[first] = true;
            // Both walks count the edges that point the way of the first.
            std::ptrdiff_t agreement = 1;
            std::vector<std::uint32_t> ahead;
            walk(edges_[first].to, first, ahead, agreement, 1);
            walk(edges_[first].from, first, chains.vertices, agreement, -1);
            std::reverse(chains.vertices.begin() + chains.offsets.back(), chains.vertices.end());
            chains.vertices.insert(chains.vertices.end(), ahead.begin(), ahead.end());
            chains.offsets.push_back(count_of(chains.vertices));

            // Edges that disagree have no direction of their own, and then the order of the vertices is the best guess.
            const std::span<std::uint32_t> made = chains[chains.count() - 1];
            if (agreement + 1 != std::ssize(made) && made.back() < made.front()) std::ranges::reverse(made);
        }
        return chains;
    }

private:
    struct Meeting {
        std::uint32_t count = 0;
        std::array<std::uint32_t, 2> edges{};
    };

    /// Two lines that start at one vertex are two strands with one root.
    bool passes(std::uint32_t vertex) const {
        const Meeting& meeting = meetings_[vertex];
        if (meeting.count != 2) return false;
        const Polylines::Edge& a = edges_[meeting.edges[0]];
        const Polylines::Edge& b = edges_[meeting.edges[1]];
        return !(a.directed || b.directed) || (a.from == vertex) != (b.from == vertex);
    }

    void walk(std::uint32_t vertex, std::uint32_t edge, std::vector<std::uint32_t>& passed, std::ptrdiff_t& agreement,
              int sign) {
        for (passed.push_back(vertex); passes(vertex); passed.push_back(vertex)) {
            edge = meetings_[vertex].edges[meetings_[vertex].edges[0] == edge ? 1 : 0];
            if (taken_[edge]) return;  // A loop.
            taken_[edge] = true;
            const bool along = edges_[edge].from == vertex;
            agreement += along ? sign : -sign;
            vertex = along ? edges_[edge].to : edges_[edge].from;
        }
    }

    std::vector<Polylines::Edge> edges_;
    std::vector<Meeting> meetings_;  ///< For each vertex.
    std::vector<bool> taken_;        ///< For each edge.
};

/// For each strand, how much further its first end is than its last from what it grows on. It is 0 unless that is at
/// least `least`, and the nearer end within `furthest`, both in distances between the ends.
template <typename Distance>
std::vector<float> leads(Chains& chains, const Polylines& lines, float least, float furthest,
                         const Distance& distance) {
    std::vector<float> found;
    for (std::size_t i = 0; i < chains.count(); ++i) {
        const glm::vec3 first = lines.positions[chains[i].front()];
        const glm::vec3 last = lines.positions[chains[i].back()];
        const glm::vec2 ends = glm::vec2(distance(first), distance(last)) / glm::distance(first, last);
        found.push_back(std::abs(ends.x - ends.y) > least && std::min(ends.x, ends.y) < furthest ? ends.x - ends.y : 0);
    }
    return found;
}

/// A strand that is nowhere near the model, as in the wrong units, learns nothing from it.
std::vector<float> leads_from_model(Chains& chains, const Polylines& lines, const Model& model,
                                    const glm::mat3& matrix) {
    const TriangleTree tree(rest_vertices(model), model.mesh.indices);
    return leads(chains, lines, 0.05f, 0.5f, [&](const glm::vec3& point) {
        return tree.nearest(matrix * point).value_or(SurfacePoint{}).distance / glm::length(matrix[0]);
    });
}

/// Only if nearly all strands run toward or away from the middle, as those of a coat do and those of a hairstyle don't.
std::vector<float> leads_from_middle(Chains& chains, const Polylines& lines) {
    glm::dvec3 sum(0.0);
    for (const std::uint32_t vertex : chains.vertices) sum += lines.positions[vertex];
    const glm::vec3 middle = sum / static_cast<double>(chains.vertices.size());
    std::vector<float> found =
        leads(chains, lines, 0.5f, INFINITY, [&](const glm::vec3& point) { return glm::distance(point, middle); });
    constexpr std::size_t fewest_in_a_coat = 20;
    if (found.size() < fewest_in_a_coat || 10 * std::ranges::count(found, 0.0f) > std::ssize(found))
        std::ranges::fill(found, 0.0f);
    return found;
}

template <typename T>
T item_or(const std::vector<T>& items, std::uint32_t index, T fallback) {
    return index < items.size() ? items[index] : fallback;
}

}  // namespace

void Polylines::add_line(std::span<const std::uint32_t> corners) {
    for (std::size_t i = 1; i < corners.size(); ++i) {
        if (corners[i - 1] != corners[i]) edges.push_back({corners[i - 1], corners[i], corners.size() > 2});
    }
}

Result<Groom> chain_strands(const Polylines& lines, const Model* model, const glm::mat3& character_from_file) {
    if (lines.edges.empty()) return fail("has no lines to make strands of");
    Chains chains = Chainer(lines).chain();
    KERATIN_TRY(check_counts(chains.count(), chains.vertices.size()));
    const std::vector<float> lead =
        model ? leads_from_model(chains, lines, *model, character_from_file) : leads_from_middle(chains, lines);

    Groom groom{.offsets = chains.offsets};
    std::vector<glm::vec3> colors;
    for (std::size_t i = 0; i < chains.count(); ++i) {
        const std::span<std::uint32_t> strand = chains[i];
        const bool swells = item_or(lines.radii, strand.front(), 0.0f) < item_or(lines.radii, strand.back(), 0.0f) / 2;
        if (lead[i] > 0 || (lead[i] == 0 && swells)) std::ranges::reverse(strand);
        if (!lines.uvs.empty()) groom.uvs.push_back(item_or(lines.uvs, strand.front(), glm::vec2(0.0f)));
        for (const std::uint32_t vertex : strand) {
            groom.points.push_back(lines.positions[vertex]);
            if (!lines.radii.empty()) groom.radii.push_back(item_or(lines.radii, vertex, 0.0f));
            if (!lines.colors.empty()) colors.push_back(item_or(lines.colors, vertex, glm::vec3(1.0f)));
        }
    }
    set_point_colors(groom, std::move(colors));
    return groom;
}

}  // namespace keratin
