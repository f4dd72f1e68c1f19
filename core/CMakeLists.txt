find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)

add_library(viable_core STATIC)
viable_sources(viable_core .)
target_include_directories(viable_core PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(viable_core PUBLIC fmt::fmt Threads::Threads PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)

viable_subfolders()
