#include "models/gltf_reference.h"

#include <cstring>
#include <fstream>
#include <glm/gtc/type_ptr.hpp>
#include <glm/gtx/transform.hpp>
#include <nlohmann/json.hpp>
#include <numeric>

namespace keratin::test {
namespace {

using Json = nlohmann::json;
using Numbers = std::vector<double>;

template <typename T>
T value_at(const std::string& bytes, std::size_t offset) {
    T value;
    std::memcpy(&value, &bytes.at(offset), sizeof value);
    return value;
}

std::string from_data_uri(const std::string& uri) {
    const std::string digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    for (std::size_t group = uri.find(',') + 1; group < uri.size(); group += 4) {
        std::size_t word = 0;
        for (const char letter : uri.substr(group, 4)) word = word * 64 + digits.find(letter) % 64;
        for (const int shift : {16, 8, 0}) bytes += static_cast<char>(word >> shift);
    }
    return bytes;
}

glm::dquat quaternion(const Numbers& xyzw) {
    return glm::normalize(glm::dquat(xyzw[3], xyzw[0], xyzw[1], xyzw[2]));
}

class GltfSample {
public:
    explicit GltfSample(const std::filesystem::path& file) {
        std::ifstream stream(file, std::ios::binary);
        const std::string bytes(std::istreambuf_iterator<char>(stream), {});
        if (file.extension() == ".glb") {
            const auto size = value_at<std::uint32_t>(bytes, 12);
            root_ = Json::parse(bytes.substr(20, size));
            buffers_ = {bytes.substr(28 + size)};
        } else {
            root_ = Json::parse(bytes);
            for (const Json& buffer : root_["buffers"]) buffers_.push_back(from_data_uri(buffer["uri"]));
        }
    }

    /// Writes the animated values into the nodes.
    void animate(std::size_t index, double seconds) {
        const Json animation = item("animations", index);
        for (const Json& channel : animation["channels"]) {
            const Json& sampler = animation["samplers"][channel["sampler"].get<std::size_t>()];
            const std::string path = channel["target"]["path"];
            root_["nodes"][channel["target"]["node"].get<std::size_t>()][path] =
                interpolate(numbers(sampler["input"]), numbers(sampler["output"]), seconds, path == "rotation");
        }
    }

    void add_corners(std::size_t index, std::vector<glm::vec3>& corners) const {
        const Json& node = item("nodes", index);
        if (!node.contains("mesh")) return;
        for (const Json& primitive : item("meshes", node["mesh"])["primitives"]) {
            const Numbers positions = morphed_positions(node, primitive);
            const std::vector<glm::dmat4> matrices =
                node.contains("skin") ? skin_matrices(item("skins", node["skin"]), primitive["attributes"])
                                      : std::vector(positions.size() / 3, world_from_node(index));
            Numbers order(matrices.size());
            std::iota(order.begin(), order.end(), 0);
            for (const double corner : primitive.contains("indices") ? numbers(primitive["indices"]) : order) {
                const auto vertex = static_cast<std::size_t>(corner);
                corners.emplace_back(matrices[vertex] * glm::dvec4(glm::make_vec3(&positions[3 * vertex]), 1));
            }
        }
    }

    std::size_t node_count() const { return root_["nodes"].size(); }

private:
    const Json& item(const char* list, std::size_t index) const { return root_[list][index]; }

    Numbers numbers(std::size_t index) const {
        const std::map<std::string, std::size_t> widths{{"SCALAR", 1}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
        const Json& accessor = item("accessors", index);
        const Json& view = item("bufferViews", accessor["bufferView"]);
        const std::string& bytes = buffers_[view["buffer"]];
        const int type = accessor["componentType"];
        const std::size_t size = type == 5121 ? 1 : type == 5123 ? 2 : 4;
        const std::size_t width = widths.at(accessor["type"]);
        const std::size_t start = view.value("byteOffset", 0u) + accessor.value("byteOffset", 0u);
        const std::size_t stride = view.value("byteStride", size * width);
        Numbers values(width * accessor["count"].get<std::size_t>());
        for (std::size_t i = 0; i < values.size(); ++i) {
            const std::size_t offset = start + i / width * stride + i % width * size;
            std::uint32_t integer = 0;
            std::memcpy(&integer, &bytes.at(offset), size);
            values[i] = type == 5126 ? double{value_at<float>(bytes, offset)} : integer;
        }
        return values;
    }

    static Numbers interpolate(const Numbers& times, const Numbers& values, double seconds, bool rotation) {
        std::size_t before = 0;
        while (before + 1 < times.size() && times[before + 1] <= seconds) ++before;
        const std::size_t after = std::min(before + 1, times.size() - 1);
        const double t =
            after == before ? 0 : std::max((seconds - times[before]) / (times[after] - times[before]), 0.0);
        const std::size_t width = values.size() / times.size();
        const double* from = &values[before * width];
        const double* to = &values[after * width];
        glm::dvec2 shares(1 - t, t);
        if (rotation) {
            // SimpleSkin's keys have only three digits, so they are not quite of unit length.
            const glm::dvec2 lengths(glm::length(glm::make_vec4(from)), glm::length(glm::make_vec4(to)));
            const double cosine = std::inner_product(from, from + 4, to, 0.0) / (lengths.x * lengths.y);
            if (std::abs(cosine) < 1) shares = glm::sin(shares * std::acos(std::abs(cosine)));
            if (cosine < 0) shares.y = -shares.y;
            shares /= lengths;
        }
        Numbers result(width);
        for (std::size_t i = 0; i < width; ++i) result[i] = from[i] * shares.x + to[i] * shares.y;
        return result;
    }

    glm::dmat4 world_from_node(std::size_t index) const {
        const Json& node = item("nodes", index);
        const glm::dmat4 local = node.contains("matrix")
                                     ? glm::make_mat4(node["matrix"].get<Numbers>().data())
                                     : glm::translate(glm::make_vec3(node.value("translation", Numbers(3)).data())) *
                                           glm::mat4_cast(quaternion(node.value("rotation", Numbers{0, 0, 0, 1}))) *
                                           glm::scale(glm::make_vec3(node.value("scale", Numbers(3, 1)).data()));
        for (std::size_t parent = 0; parent < node_count(); ++parent) {
            for (const std::size_t child : item("nodes", parent).value("children", std::vector<std::size_t>())) {
                if (child == index) return world_from_node(parent) * local;
            }
        }
        return local;
    }

    Numbers morphed_positions(const Json& node, const Json& primitive) const {
        Numbers positions = numbers(primitive["attributes"]["POSITION"]);
        for (std::size_t target = 0; const double weight : node.value("weights", Numbers())) {
            const Numbers offsets = numbers(primitive["targets"][target++]["POSITION"]);
            for (std::size_t i = 0; i < positions.size(); ++i) positions[i] += weight * offsets[i];
        }
        return positions;
    }

    std::vector<glm::dmat4> skin_matrices(const Json& skin, const Json& attributes) const {
        const Numbers inverse_binds = numbers(skin["inverseBindMatrices"]);
        std::vector<glm::dmat4> joint_matrices;
        for (const Json& joint : skin["joints"]) {
            joint_matrices.push_back(world_from_node(joint) *
                                     glm::make_mat4(&inverse_binds[16 * joint_matrices.size()]));
        }
        const Numbers joints = numbers(attributes["JOINTS_0"]);
        const Numbers weights = numbers(attributes["WEIGHTS_0"]);
        std::vector matrices(joints.size() / 4, glm::dmat4(0));
        for (std::size_t i = 0; i < joints.size(); ++i) {
            matrices[i / 4] += joint_matrices[static_cast<std::size_t>(joints[i])] * weights[i];
        }
        // Some of RiggedFigure's weights sum to far less than 1. The last element holds that sum.
        for (glm::dmat4& matrix : matrices) matrix /= double{matrix[3][3]};
        return matrices;
    }

    Json root_;
    std::vector<std::string> buffers_;
};

}  // namespace

std::vector<glm::vec3> reference_corners(const std::filesystem::path& file, std::size_t animation, double seconds) {
    GltfSample sample(file);
    sample.animate(animation, seconds);
    std::vector<glm::vec3> corners;
    for (std::size_t node = 0; node < sample.node_count(); ++node) sample.add_corners(node, corners);
    return corners;
}

}  // namespace keratin::test
