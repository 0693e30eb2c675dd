# Writes Keratin's GLSL, from the folders SOURCE and PUBLIC, as C++ in the file HEADER. HOOKED is its second table.
set(sources "")
foreach(root ${SOURCE} ${PUBLIC})
    file(GLOB_RECURSE names RELATIVE ${root} ${root}/*)
    list(FILTER names EXCLUDE REGEX "^include/")
    foreach(name IN LISTS names)
        file(READ ${root}/${name} text)
        string(APPEND sources "{\"${name}\", R\"glsl(${text})glsl\"},\n")
    endforeach()
endforeach()
file(WRITE ${HEADER} "#pragma once\n#include <keratin/look.h>\nnamespace keratin {\n"
                     "struct GlslSource { std::string_view name; std::string_view text; };\n"
                     "inline const GlslSource glsl_sources[] = {\n${sources}};\n"
                     "struct HookedShader { Hook hook; std::string_view name; };\n"
                     "inline constexpr HookedShader hooked_shaders[] = {${HOOKED}};\n}\n")
