if(NOT VIABLE_GUI)
  return()
endif()
find_package(Qt6 6.4 REQUIRED COMPONENTS Gui)

add_executable(viable-render main.cpp)
target_link_libraries(viable-render PRIVATE viable_paint)
add_dependencies(viable_cli viable-render)
add_dependencies(viable_ui viable-render viable-layout)
