# Compiles each folder of a target as one unit, which reads its headers once and takes about half the time. A file that
# Highway compiles for several instruction sets includes itself, and stays apart.
function(keratin_unite target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${KERATIN_UNITY} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME folder)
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

# keratin_library(NAME [EMBEDDABLE] MODULES a b ...) makes keratin::NAME from src/a, src/b, ...
# An embeddable library builds without exceptions or RTTI.
function(keratin_library name)
    cmake_parse_arguments(ARG "EMBEDDABLE" "" "MODULES" ${ARGN})
    list(TRANSFORM ARG_MODULES REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/src/\\1/*.cpp" OUTPUT_VARIABLE patterns)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    add_library(keratin_${name} STATIC ${sources})
    add_library(keratin::${name} ALIAS keratin_${name})
    keratin_defaults(keratin_${name})
    set_target_properties(keratin_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(keratin_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    if(ARG_EMBEDDABLE AND NOT MSVC)
        target_compile_options(keratin_${name} PRIVATE -fno-exceptions -fno-rtti)
    endif()
endfunction()
