include(${PROJECT_SOURCE_DIR}/cmake/find-assets.cmake)
keratin_library(assets MODULES bake io model_io groom_io keys scene ABOVE core
                PRIVATE assimp::assimp nlohmann_json::nlohmann_json OpenEXR::OpenEXR PkgConfig::stb embree keratin::osd
                        pugixml::pugixml ZLIB::ZLIB)
