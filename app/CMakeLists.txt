find_package(CLI11 REQUIRED)

# A library, so that tests run commands without starting a process.
add_library(viable_cli STATIC)
viable_sources(viable_cli cli commands)
target_link_libraries(viable_cli PUBLIC viable_core PRIVATE CLI11::CLI11)
target_compile_definitions(viable_cli PRIVATE VIABLE_VERSION="${PROJECT_VERSION}")

add_executable(viable main.cpp)
target_link_libraries(viable PRIVATE viable_cli)

viable_subfolders()
