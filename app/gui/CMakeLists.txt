if(NOT VIABLE_GUI)
  return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)

add_executable(viable-gui main.cpp)
target_link_libraries(viable-gui PRIVATE viable_ui)
target_compile_definitions(viable-gui PRIVATE VIABLE_VERSION="${PROJECT_VERSION}")
add_dependencies(viable-gui viable-layout)
