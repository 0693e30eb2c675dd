# What keratin::core links privately. This and the other two serve the build, and programs that link it statically.
find_package(hwy REQUIRED)
