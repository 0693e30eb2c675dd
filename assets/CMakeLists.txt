# The sample scenes, and the program that makes their models, grooms and maps. studio/ holds what they share.
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_executable(keratin_sculptor main.cpp ${sources})
keratin_defaults(keratin_sculptor)
target_include_directories(keratin_sculptor PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(keratin_sculptor PRIVATE keratin_assets nlohmann_json::nlohmann_json)
# Every build runs it, and unoptimised vector arithmetic would take a minute.
target_compile_options(keratin_sculptor PRIVATE $<$<AND:$<CONFIG:Debug>,$<NOT:$<BOOL:${MSVC}>>>:-O2>)
set_target_properties(keratin_sculptor PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(share ${PROJECT_BINARY_DIR}/share/keratin)
set(portrait_files mannequin.glb blink.glb complexion.png portrait.hair brows.hair)
set(mermaid_files mermaid.glb mermaid.hair scale_colors.png scale_normals.png fin_colors.png fin_pins.png)
set(grass_files meadow.glb turf.hair tussocks.hair straw.hair)
set(pet_files pet.glb pet_dais.glb pet_undercoat.groom pet_ribbons.groom)
set(beast_files beast.glb beast_dais.glb beast_horn.png beast.groom)
set(crowd_files doll.glb doll.hair dance_floor.glb)
set(props_files spectacles.glb pores.png ict_complexion.png)

set(generated)
set(scenes)
foreach(sample portrait mermaid grass pet beast crowd props)
    list(TRANSFORM ${sample}_files PREPEND ${share}/generated/ OUTPUT_VARIABLE files)
    add_custom_command(OUTPUT ${files}
                       COMMAND ${CMAKE_COMMAND} -E make_directory ${share}/generated
                       COMMAND keratin_sculptor ${sample} ${share}/generated
                       DEPENDS keratin_sculptor
                       COMMENT "Generating the ${sample}" VERBATIM)
    list(APPEND generated ${files})
endforeach()
foreach(sample portrait mermaid grass pet beast crowd)
    add_custom_command(OUTPUT ${share}/${sample}.json
                       COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${sample}.json ${share}/${sample}.json
                       DEPENDS ${sample}.json VERBATIM)
    list(APPEND scenes ${share}/${sample}.json)
endforeach()
add_custom_target(keratin_samples ALL DEPENDS ${generated} ${scenes})
if(KERATIN_INSTALL)
    install(FILES ${scenes} DESTINATION ${CMAKE_INSTALL_DATADIR}/keratin)
    install(FILES ${generated} DESTINATION ${CMAKE_INSTALL_DATADIR}/keratin/generated)
endif()

if(PROJECT_IS_TOP_LEVEL)
    # Lets the scenes load from the checkout too.
    add_custom_command(TARGET keratin_samples POST_BUILD
                       COMMAND ${CMAKE_COMMAND} -E make_directory ${CMAKE_CURRENT_SOURCE_DIR}/generated
                       COMMAND ${CMAKE_COMMAND} -E copy_if_different ${generated} ${CMAKE_CURRENT_SOURCE_DIR}/generated
                       VERBATIM)
endif()
