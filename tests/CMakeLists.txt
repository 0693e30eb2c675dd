if(KERATIN_BUILD_BENCHMARKS)
    add_subdirectory(bench)
endif()
if(NOT KERATIN_BUILD_TESTS)
    return()
endif()

# The tests' own code takes far longer to optimise than to run.
add_compile_options($<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(keratin_test_support STATIC ${support})
keratin_defaults(keratin_test_support)
target_include_directories(keratin_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(keratin_test_support PUBLIC keratin_app GTest::gmock GTest::gtest_main rapidcheck)

# Each folder of *_test.cpp files is one program, so that its tests share a device and compiled shaders.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM modules REPLACE "/.*" "")
list(REMOVE_DUPLICATES modules)
foreach(module IN LISTS modules)
    file(GLOB sources CONFIGURE_DEPENDS ${module}/*.cpp)
    add_executable(${module}_tests ${sources})
    keratin_defaults(${module}_tests)
    keratin_shaders(${module}_tests ${CMAKE_CURRENT_SOURCE_DIR}/${module})
    target_link_libraries(${module}_tests PRIVATE keratin_test_support)
    add_test(NAME ${module} COMMAND ${module}_tests --gtest_brief=1)
    set_tests_properties(${module} PROPERTIES TIMEOUT 600
                         ENVIRONMENT "RC_PARAMS=seed=1;KERATIN_CACHE=${CMAKE_CURRENT_BINARY_DIR}/cache")
endforeach()

# These run the program itself.
target_compile_definitions(keratin_test_support PRIVATE KERATIN_PROGRAM="$<TARGET_FILE:keratin>")
add_dependencies(tool_tests keratin keratin_samples)
add_dependencies(viewer_tests keratin)

add_dependencies(assets_tests keratin_samples)
target_compile_definitions(assets_tests PRIVATE KERATIN_SAMPLES="${PROJECT_BINARY_DIR}/share/keratin")

target_compile_definitions(renderer_tests PRIVATE KERATIN_TRACED="${CMAKE_CURRENT_SOURCE_DIR}/renderer/traced"
                                                  KERATIN_FACES="${CMAKE_CURRENT_SOURCE_DIR}/faces"
                                                  KERATIN_SAMPLES="${PROJECT_BINARY_DIR}/share/keratin")
add_dependencies(renderer_tests keratin_samples)
target_compile_definitions(passes_tests PRIVATE KERATIN_ROOT="${PROJECT_SOURCE_DIR}")
add_dependencies(drivers_tests keratin keratin_samples keratin-fur keratin-hair keratin-skin)
target_compile_definitions(drivers_tests PRIVATE KERATIN_ROOT="${PROJECT_SOURCE_DIR}" KERATIN_BIN="${PROJECT_BINARY_DIR}/bin")
set_tests_properties(drivers PROPERTIES LABELS ports)
# package/check.sh builds and runs it under ThreadSanitizer. Here it meets the warnings and the linter.
add_library(two_threads OBJECT package/two_threads.cpp)
keratin_defaults(two_threads)
target_link_libraries(two_threads PRIVATE keratin_render)
target_compile_definitions(io_tests PRIVATE KERATIN_FILES="${CMAKE_CURRENT_SOURCE_DIR}/io/files")
target_link_libraries(io_tests PRIVATE ZLIB::ZLIB)
target_link_libraries(sim_tests PRIVATE hwy::hwy)
