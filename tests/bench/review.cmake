add_dependencies(bench-review viable)
target_link_libraries(bench-review PRIVATE viable_cli)
