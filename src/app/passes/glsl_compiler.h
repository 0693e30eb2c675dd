// Compiles GLSL at run time, and knows when that needs doing again.
#pragma once

#include <keratin/look.h>

#include <filesystem>
#include <map>

namespace keratin {

/// Remembers each file that it reads, whether or not it compiles.
class GlslCompiler {
public:
    using Texts = std::map<std::filesystem::path, std::string>;

    /// Takes these in place of the files of those names.
    void use_texts(Texts texts) { texts_ = std::move(texts); }

    /// As compile_shader() and compile_hook(). `defines` are lines for the preprocessor.
    Result<std::vector<std::uint32_t>> shader(const std::filesystem::path& file, const std::string& defines = "");
    Result<std::vector<std::uint32_t>> hook(Hook hook, const std::filesystem::path& file);

    /// Whether any of those files has changed. If so, it forgets them all.
    bool take_change();

    using Stamps = std::map<std::filesystem::path, std::filesystem::file_time_type>;

private:
    Texts texts_;
    Stamps files_;
};

}  // namespace keratin
