// The examples keep to their size, and the manual's code is theirs, so the build compiles it.
#include <algorithm>
#include <fstream>

#include "base/errors.h"
#include "support/files.h"

namespace keratin::test {
namespace {

/// Without their indentation.
std::vector<std::string> lines_of(const std::filesystem::path& file) {
    std::vector<std::string> lines;
    std::ifstream stream(KERATIN_ROOT / file);
    EXPECT_TRUE(stream) << file;
    for (std::string line; std::getline(stream, line);) lines.push_back(line.erase(0, line.find_first_not_of(' ')));
    return lines;
}

TEST(Manual, EachBlockOfCodeIsARunOfLinesOfTheFileThatItNames) {
    for (const char* page : {"docs/embedding.md", "docs/custom-passes.md"}) {
        const std::vector<std::string> lines = lines_of(page);
        int blocks = 0;
        for (auto line = lines.begin(); line != lines.end(); ++line) {
            if (!line->starts_with("```")) continue;
            const auto end = std::find(line + 1, lines.end(), "```");
            ASSERT_NE(end, lines.end()) << page;
            if (*line != "```sh") {
                const std::vector<std::string> source = lines_of(line->substr(line->find(' ') + 1));
                EXPECT_NE(std::search(source.begin(), source.end(), line + 1, end), source.end())
                    << page << ": " << line[1];
                ++blocks;
            }
            line = end;
        }
        EXPECT_GT(blocks, 2) << page;
    }
}

TEST(Manual, TheEnginesGlueAndTheCustomPassAreAsShortAsItSays) {
    EXPECT_LE(lines_of("examples/embed/character.cpp").size(), 150u);
    std::size_t lines = 0;
    for (const auto& file : std::filesystem::directory_iterator(KERATIN_ROOT "/examples/custom_pass"))
        lines += lines_of(file).size();
    EXPECT_LT(lines, 100u);
}

}  // namespace
}  // namespace keratin::test
