// The `l` records of an OBJ file. Assimp gives each of their segments vertices of its own, which loses what they join.
#include "groom_io/polylines.h"
#include "io/text_reader.h"

namespace keratin {
namespace {

/// Indices count from 1, or back from the last so far.
Result<std::uint32_t> obj_index(const TextReader& text, std::string_view word, std::size_t count, const char* kind) {
    std::int64_t index = 0;
    KERATIN_TRY(text.parse(word, index));
    const std::int64_t size = static_cast<std::int64_t>(count);
    if (index == 0 || index > size || index < -size) return text.error("uses ", kind, ' ', index, " of ", count);
    return static_cast<std::uint32_t>(index > 0 ? index - 1 : size + index);
}

Result<> read_obj_vertex(TextReader& text, Polylines& lines) {
    KERATIN_TRY(check_counts(0, lines.positions.size() + 1));
    KERATIN_TRY(text.read(lines.positions.emplace_back()));
    // One more number is a weight, and three are a colour.
    glm::vec3 color(0.0f);
    if (text.has_word()) KERATIN_TRY(text.read(color.r));
    if (!text.has_word()) return {};
    KERATIN_TRY(text.read(color.g, color.b));
    lines.colors.resize(lines.positions.size(), glm::vec3(1.0f));
    lines.colors.back() = color;
    return {};
}

Result<> read_obj_line(TextReader& text, std::span<const glm::vec2> uvs, Polylines& lines) {
    std::vector<std::uint32_t> corners;
    while (text.has_word()) {
        const std::string_view word = text.word();
        if (word == "\\") {
            KERATIN_TRY(text.expect_line("a line"));
            continue;
        }
        const std::string_view vertex = word.substr(0, word.find('/'));
        KERATIN_TRY(assign(corners.emplace_back(), obj_index(text, vertex, lines.positions.size(), "vertex")));
        std::string_view uv = word.substr(std::min(vertex.size() + 1, word.size()));
        if (uv = uv.substr(0, uv.find('/')); uv.empty()) continue;
        const Result<std::uint32_t> index = obj_index(text, uv, uvs.size(), "UV");
        KERATIN_TRY(index);
        lines.uvs.resize(lines.positions.size());
        lines.uvs[corners.back()] = uvs[*index];
    }
    lines.add_line(corners);
    return check_counts(0, lines.edges.size());
}

}  // namespace

Result<Polylines> read_obj_lines(FileReader& file) {
    TextReader text;
    KERATIN_TRY(text.open(file));
    Polylines lines;
    std::vector<glm::vec2> uvs;
    while (text.next_line()) {
        const std::string_view key = text.word();
        if (key == "v") KERATIN_TRY(read_obj_vertex(text, lines));
        if (key == "l") KERATIN_TRY(read_obj_line(text, uvs, lines));
        if (key != "vt") continue;
        glm::vec2 uv(0.0f);
        KERATIN_TRY(text.read(uv.x));
        if (text.has_word()) KERATIN_TRY(text.read(uv.y));
        uvs.emplace_back(uv.x, 1 - uv.y);
    }
    return lines;
}

bool obj_has_only_lines(FileReader& file) {
    TextReader text;
    bool any = false;
    for (const Result<> opened = text.open(file); opened && text.next_line();) {
        const std::string_view key = text.word();
        if (key == "f") return false;
        any = any || key == "l";
    }
    return any;
}

}  // namespace keratin
