target_compile_definitions(bench-generated PRIVATE
  VIABLE_RACE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/generated"
  VIABLE_WORK_DIR="${CMAKE_CURRENT_BINARY_DIR}/race")
