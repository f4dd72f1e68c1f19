# Installs the core as a library for find_package(Viable).
include(CMakePackageConfigHelpers)

# The interface is the headers of public-headers.txt and those that they include. The rest are free to change.
set(list_file "${CMAKE_CURRENT_LIST_DIR}/public-headers.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${list_file}")
file(STRINGS "${list_file}" pending REGEX "^core/")
set(installed "")
while(pending)
  list(POP_FRONT pending header)
  if(header IN_LIST installed)
    continue()
  endif()
  list(APPEND installed "${header}")
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "${PROJECT_SOURCE_DIR}/${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/viable/${folder}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${header}")
  file(STRINGS "${PROJECT_SOURCE_DIR}/${header}" includes REGEX "^#include \"core/")
  list(TRANSFORM includes REPLACE "^#include \"([^\"]+)\".*" "\\1")
  list(APPEND pending ${includes})
endwhile()

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Viable")
install(TARGETS viable_core EXPORT ViableTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/viable")
install(EXPORT ViableTargets NAMESPACE Viable:: DESTINATION "${config_folder}")
configure_package_config_file(cmake/ViableConfig.cmake.in ViableConfig.cmake
  INSTALL_DESTINATION "${config_folder}" PATH_VARS helper_folder)
write_basic_package_version_file(ViableConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/ViableConfig.cmake" "${CMAKE_CURRENT_BINARY_DIR}/ViableConfigVersion.cmake"
  DESTINATION "${config_folder}")
