if(NOT VIABLE_GUI)
  return()
endif()
find_package(Qt6 6.4 REQUIRED COMPONENTS Gui)

# It shares the window's painting, but none of its widgets.
add_executable(viable-render main.cpp "${PROJECT_SOURCE_DIR}/ui/export/scene_painter.cpp")
target_link_libraries(viable-render PRIVATE viable_core Qt6::Gui)
add_dependencies(viable_cli viable-render)
add_dependencies(viable_ui viable-render viable-layout)
