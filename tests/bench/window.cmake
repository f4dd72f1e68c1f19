find_package(Qt6 6.4 REQUIRED COMPONENTS Svg Widgets)
target_link_libraries(bench-window PRIVATE viable_ui)
add_dependencies(bench-window viable-layout)
