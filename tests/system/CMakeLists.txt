# These tests start the built programs from bash.
if(NOT UNIX)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_executable(test-system ${sources})
set_target_properties(test-system PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(test-system PRIVATE viable_test_helpers GTest::gmock_main)
target_compile_definitions(test-system PRIVATE VIABLE_BINARY_DIR="${PROJECT_BINARY_DIR}" VIABLE_GUI=$<BOOL:${VIABLE_GUI}>
  VIABLE_COMPILER="${CMAKE_CXX_COMPILER}" VIABLE_SANITIZE="${VIABLE_SANITIZE}")
add_dependencies(test-system viable reference)
if(VIABLE_GUI)
  add_dependencies(test-system viable-gui)
endif()
gtest_discover_tests(test-system DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
