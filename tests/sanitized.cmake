# keratin::core and keratin::assets again, under AddressSanitizer and UBSan. They are objects, so in a program that also
# links the plain libraries they take the place of those.
include(${PROJECT_SOURCE_DIR}/cmake/find-assets.cmake)
add_library(keratin_sanitizers INTERFACE)
# UBSan's checks of each pointer double the time to compile, and AddressSanitizer finds what they would.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
               -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr,nonnull-attribute,returns-nonnull-attribute)
target_compile_options(keratin_sanitizers INTERFACE ${sanitizers} -O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -w
                       "$<IF:$<BOOL:${KERATIN_BUILD_FUZZER}>,-fsanitize=fuzzer-no-link,-fno-sanitize-address-use-after-scope>")
target_link_options(keratin_sanitizers INTERFACE ${sanitizers})

foreach(name core assets)
    set(target keratin_${name}_sanitized)
    get_target_property(sources keratin_${name} SOURCES)
    get_target_property(libraries keratin_${name} LINK_LIBRARIES)
    list(REMOVE_ITEM libraries keratin_core)
    add_library(${target} OBJECT EXCLUDE_FROM_ALL ${sources})
    keratin_defaults(${target})
    set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include)
    # Each instruction set takes minutes to compile in this way.
    target_compile_definitions(${target} PRIVATE $<$<STREQUAL:${name},core>:HWY_COMPILE_ONLY_SCALAR>)
    target_link_libraries(${target} PUBLIC ${libraries} glm::glm keratin_sanitizers)
endforeach()
file(GLOB kernels ${PROJECT_SOURCE_DIR}/src/sim/*_kernels.cpp)
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS
                            "-fno-sanitize=undefined,float-cast-overflow;$<$<BOOL:${KERATIN_BUILD_FUZZER}>:-fno-sanitize=all>")
set(sanitized_libraries keratin_core_sanitized keratin_assets_sanitized)
