// Finds which vertices are the same.
#pragma once

#include <keratin/skinning.h>

#include <cstring>
#include <unordered_map>

namespace keratin {

/// Numbers keys from 0 in the order in which they first appear. Keys compare by their bytes and have no padding.
template <typename Key>
class Numbering {
public:
    std::uint32_t operator()(const Key& key) {
        Bytes bytes;
        std::memcpy(bytes.data(), &key, sizeof key);
        return numbers_.try_emplace(bytes, size()).first->second;
    }
    std::uint32_t size() const { return static_cast<std::uint32_t>(numbers_.size()); }

private:
    using Bytes = std::array<char, sizeof(Key)>;
    struct Hash {
        std::size_t operator()(const Bytes& bytes) const {
            return std::hash<std::string_view>()({bytes.data(), bytes.size()});
        }
    };
    std::unordered_map<Bytes, std::uint32_t, Hash> numbers_;
};

/// Two vertices get the same number if every shape moves them alike.
inline std::vector<std::uint32_t> number_by_shapes(const Mesh& mesh) {
    std::vector<std::uint32_t> numbers(mesh.vertices.size(), 0);
    std::uint32_t first_unused = 1;
    for (const BlendShape& shape : mesh.shapes) {
        Numbering<ShapeOffset> refined;
        for (const ShapeOffset& offset : shape.offsets) {
            numbers[offset.vertex] = first_unused + refined({numbers[offset.vertex], offset.position, offset.normal});
        }
        first_unused += refined.size();
    }
    return numbers;
}

}  // namespace keratin
