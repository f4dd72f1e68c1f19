find_package(PkgConfig REQUIRED)
pkg_check_modules(GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc libcgraph)

add_executable(viable-layout main.cpp)
target_include_directories(viable-layout PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(viable-layout PRIVATE PkgConfig::GRAPHVIZ)
add_dependencies(viable_cli viable-layout)

# The one plugin that is needed is opened by its path. Linking it would take an RPATH, which a package may not carry.
find_library(GRAPHVIZ_DOT_LAYOUT gvplugin_dot_layout HINTS ${GRAPHVIZ_LIBDIR} PATH_SUFFIXES graphviz)
if(GRAPHVIZ_DOT_LAYOUT AND UNIX)
  # The name without a version is only in the development package.
  file(REAL_PATH "${GRAPHVIZ_DOT_LAYOUT}" dot_plugin)
  target_compile_definitions(viable-layout PRIVATE VIABLE_DOT_PLUGIN="${dot_plugin}")
  target_link_libraries(viable-layout PRIVATE ${CMAKE_DL_LIBS})
endif()
