# Someone else's project, which fetches Keratin from KERATIN_URL.
cmake_minimum_required(VERSION 3.21)
project(outsider LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(keratin GIT_REPOSITORY ${KERATIN_URL} GIT_TAG main)
FetchContent_MakeAvailable(keratin)

find_package(Threads REQUIRED)
add_executable(two_threads two_threads.cpp)
target_link_libraries(two_threads PRIVATE keratin::render Threads::Threads)
add_subdirectory(${keratin_SOURCE_DIR}/examples/embed embed)
