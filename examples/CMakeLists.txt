# Each folder also builds alone, against an installed Keratin.
if(PROJECT_IS_TOP_LEVEL)
    if(NOT MSVC)
        add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers $<$<BOOL:${KERATIN_WERROR}>:-Werror>)
    endif()
    add_subdirectory(custom_pass)
    add_subdirectory(embed)
    add_subdirectory(viewers)
endif()
