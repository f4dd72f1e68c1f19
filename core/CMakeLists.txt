find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)

add_library(viable_core STATIC)
viable_sources(viable_core .)
set_target_properties(viable_core PROPERTIES EXPORT_NAME core)
target_compile_features(viable_core PUBLIC cxx_std_20)
target_include_directories(viable_core PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(viable_core PUBLIC fmt::fmt Threads::Threads
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> pugixml::pugixml)
if(fmt_VERSION VERSION_GREATER_EQUAL 11)
  # Older versions have fmt::format in fmt/core.h, which compiles much faster there than fmt/format.h.
  target_compile_definitions(viable_core PUBLIC $<BUILD_INTERFACE:FMT_DEPRECATED_HEAVY_CORE>)
endif()

viable_subfolders()
