cmake_minimum_required(VERSION 3.21)
project(keratin VERSION 0.1.0 DESCRIPTION "Real-time hair, fur, skin and eyes" LANGUAGES CXX)

option(KERATIN_BUILD_TOOLS "Build keratin::assets, keratin::app, the program and its samples" ${PROJECT_IS_TOP_LEVEL})
option(KERATIN_BUILD_TESTS "Build the tests" OFF)
option(KERATIN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(KERATIN_BUILD_FUZZER "Build the fuzzer, which needs Clang" OFF)
option(KERATIN_INSTALL "Have rules for cmake --install and CPack" ${PROJECT_IS_TOP_LEVEL})
set(KERATIN_UNITY ON CACHE STRING "Compile each folder as one unit (ON), each library (LIBRARY), or each file (OFF)")
option(KERATIN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
endif()

if(BUILD_SHARED_LIBS AND (WIN32 OR APPLE))
    message(FATAL_ERROR "Keratin builds shared libraries only where they are ELF; turn BUILD_SHARED_LIBS off")
endif()

include(GNUInstallDirs)
set(KERATIN_CONFIG ${CMAKE_INSTALL_LIBDIR}/cmake/keratin)
include(cmake/flatten_glsl.cmake)
include(cmake/shaders.cmake)
include(cmake/targets.cmake)

set(glsl ${PROJECT_BINARY_DIR}/share/keratin/glsl)
set_property(GLOBAL PROPERTY KERATIN_GLSL ${glsl})
set_property(GLOBAL PROPERTY KERATIN_GLSL_SOURCE ${PROJECT_SOURCE_DIR})
keratin_flatten_glsl(include/keratin/shadows.glsl ${glsl}/keratin/shadows.glsl)
foreach(file geometry.glsl hooks.glsl pass.glsl)
    configure_file(shaders/include/keratin/${file} ${glsl}/keratin/${file} COPYONLY)
endforeach()

find_package(glm REQUIRED)
find_package(Vulkan 1.3 REQUIRED)
include(cmake/find-core.cmake)

keratin_library(core EMBEDDABLE MODULES base skinning groom coat pelt colliders sim PUBLIC glm::glm PRIVATE hwy::hwy)
# The kernels keep vectors in structs, which scalable vectors cannot be. Few processors stop at SSSE3.
target_compile_definitions(keratin_core PRIVATE
                           "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")
target_compile_options(keratin_core PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-fno-math-errno>)

keratin_library(render EMBEDDABLE ABOVE core PUBLIC Vulkan::Headers
                MODULES gpu graph frame lod fibre environment deform subdivide cloth strands shadow skin eye surface hair fur
                        motion post renderer)
target_compile_definitions(keratin_render PRIVATE VK_NO_PROTOTYPES)
keratin_shaders(keratin_render ${PROJECT_SOURCE_DIR}/shaders)

if(KERATIN_BUILD_TOOLS)
    add_subdirectory(src/io)
    add_subdirectory(src/app)
    add_subdirectory(src/tool)
    add_subdirectory(assets)
    add_subdirectory(examples)
    if(KERATIN_BUILD_TESTS OR KERATIN_BUILD_BENCHMARKS OR KERATIN_BUILD_FUZZER)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()
if(KERATIN_INSTALL)
    include(cmake/package.cmake)
endif()
