find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(keratin ${sources})
keratin_defaults(keratin)
target_link_libraries(keratin PRIVATE keratin_app CLI11::CLI11)
# Parsing takes no time, and optimising CLI11 takes longer than compiling the rest of the program.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)
target_compile_definitions(keratin PRIVATE KERATIN_VERSION="${PROJECT_VERSION}")
if(KERATIN_INSTALL)
    install(TARGETS keratin)
endif()
