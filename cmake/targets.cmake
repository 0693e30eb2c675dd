# Compiles each folder of a target as one unit, which reads its headers once and takes about half the time; or with
# LIBRARY all of it, which is quicker still for one build from nothing. A file that Highway compiles for several
# instruction sets includes itself, and stays apart.
function(keratin_unite target)
    if(NOT KERATIN_UNITY)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME folder)
        if(KERATIN_UNITY STREQUAL "LIBRARY" AND target MATCHES "^keratin_(core|render|assets|app)$")
            set(folder whole)
        endif()
        if(NOT source MATCHES "_kernels\\.cpp$")
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
        endif()
    endforeach()
endfunction()

# The language level and warnings of everything that this project compiles.
function(keratin_defaults target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
    keratin_unite(${target})
    if(NOT MSVC)
        # Designated initialisers leave fields at their defaults by design.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
                                                 $<$<BOOL:${KERATIN_WERROR}>:-Werror>)
    endif()
endfunction()

# Compiles every shader under `root` and embeds it in `target`. For hair/sort.comp, C++ includes
# "spirv/hair/sort.comp.h" and finds the words in keratin::spirv::hair_sort_comp.
function(keratin_shaders target root)
    file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*.comp ${root}/*.vert ${root}/*.frag)
    foreach(shader IN LISTS shaders)
        set(spirv ${CMAKE_CURRENT_BINARY_DIR}/generated/spirv/${shader}.spv)
        keratin_compile_glsl(${root}/${shader} ${spirv} -I${PROJECT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/shaders)
        keratin_embed_spirv(${target} ${shader} ${spirv})
    endforeach()
endfunction()

# A library uses the insides of those below it, which their shared forms do not export. So a shared one takes a hidden
# copy of what it needs from their static forms; they have no state to share.
function(keratin_shared_library name above public private)
    set(target keratin_${name}_shared)
    add_library(${target} SHARED $<TARGET_OBJECTS:keratin_${name}>)
    target_compile_definitions(keratin_${name} PRIVATE KERATIN_EXPORTS)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME keratin_${name} LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION} INSTALL_RPATH $ORIGIN)
    list(TRANSFORM above APPEND _shared OUTPUT_VARIABLE shared_above)
    target_link_libraries(${target} PRIVATE ${above} ${private} PUBLIC ${shared_above} ${public})
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL
                                          LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
endfunction()

# keratin_library(NAME [EMBEDDABLE] MODULES a b ... [ABOVE core ...] [PUBLIC ...] [PRIVATE ...]) makes the static library
# keratin_NAME from src/a, src/b, ..., for this project's own programs. Others link keratin::NAME, which is that or its
# shared form. An embeddable library builds without exceptions or RTTI.
function(keratin_library name)
    cmake_parse_arguments(ARG "EMBEDDABLE" "" "MODULES;ABOVE;PUBLIC;PRIVATE" ${ARGN})
    list(TRANSFORM ARG_MODULES REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/src/\\1/*.cpp" OUTPUT_VARIABLE patterns)
    list(TRANSFORM ARG_ABOVE PREPEND keratin_)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    add_library(keratin_${name} STATIC ${sources})
    keratin_defaults(keratin_${name})
    set_target_properties(keratin_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                     VISIBILITY_INLINES_HIDDEN ON)
    target_link_libraries(keratin_${name} PUBLIC ${ARG_ABOVE} ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
    if(ARG_EMBEDDABLE AND NOT MSVC)
        target_compile_options(keratin_${name} PRIVATE -fno-exceptions -fno-rtti)
    endif()

    set(offered keratin_${name})
    if(BUILD_SHARED_LIBS)
        keratin_shared_library(${name} "${ARG_ABOVE}" "${ARG_PUBLIC}" "${ARG_PRIVATE}")
        set(offered keratin_${name}_shared)
    endif()
    foreach(target keratin_${name} ${offered})
        target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
        target_compile_features(${target} PUBLIC cxx_std_20)
    endforeach()
    add_library(keratin::${name} ALIAS ${offered})
    set_target_properties(${offered} PROPERTIES EXPORT_NAME ${name})
    if(KERATIN_INSTALL)
        install(TARGETS ${offered} EXPORT keratin-${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
        install(EXPORT keratin-${name} NAMESPACE keratin:: DESTINATION ${KERATIN_CONFIG})
    endif()
endfunction()
