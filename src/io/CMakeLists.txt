find_package(assimp REQUIRED)
find_package(embree 3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)
# Debian 12's CMake package of OpenSubdiv names static libraries that it does not ship, so find_package fails.
find_path(KERATIN_OSD_HEADERS opensubdiv/far/topologyRefiner.h REQUIRED)
find_library(KERATIN_OSD osdCPU REQUIRED)

keratin_library(assets MODULES bake io)
target_link_libraries(keratin_assets PUBLIC keratin::core
                      PRIVATE assimp::assimp nlohmann_json::nlohmann_json OpenEXR::OpenEXR PkgConfig::stb
                              embree ${KERATIN_OSD} pugixml::pugixml ZLIB::ZLIB)
target_include_directories(keratin_assets SYSTEM PRIVATE ${KERATIN_OSD_HEADERS})
