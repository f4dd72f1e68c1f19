add_dependencies(bench-growth viable)
