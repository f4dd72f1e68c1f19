find_package(PkgConfig REQUIRED)
pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc libcgraph)
# Linking the one plugin that is needed keeps Graphviz from loading the others, and a font library with them.
find_library(GRAPHVIZ_DOT_LAYOUT gvplugin_dot_layout HINTS ${GRAPHVIZ_LIBDIR} PATH_SUFFIXES graphviz REQUIRED)

add_executable(viable-layout main.cpp)
target_link_libraries(viable-layout PRIVATE PkgConfig::GRAPHVIZ "${GRAPHVIZ_DOT_LAYOUT}")
set_target_properties(viable-layout PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(viable_cli viable-layout)
