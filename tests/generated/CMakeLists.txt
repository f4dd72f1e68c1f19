# These tests generate parsers, and build and run them with the c++ and javac on the path.
add_executable(test-generated)
viable_sources(test-generated .)
target_link_libraries(test-generated PRIVATE viable_test_helpers GTest::gmock_main)
gtest_discover_tests(test-generated DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
