add_dependencies(bench-input viable)
