add_dependencies(bench-rivals viable)
