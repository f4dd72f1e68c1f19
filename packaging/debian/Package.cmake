# The Debian package: viable, or without the window viable-cli.
set(VIABLE_MAINTAINER "The Viable authors <viable@maintainers.example>" CACHE STRING "Who answers for the package")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "${VIABLE_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for context-free grammars")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only programs that link the core need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, libfmt-dev, libpugixml-dev")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"Viable builds the LL(1) and LR tables of a grammar in BNF, EBNF, Yacc, CUP,
Lemon or JavaCC notation. It explains conflicts and tries fixes, traces parses,
draws state diagrams, and generates parsers and exercises.
")
if(VIABLE_GUI)
  set(CPACK_PACKAGE_NAME viable)
  # Loaded while running, so dpkg-shlibdeps does not see them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, qt6-qpa-plugins, qt6-wayland")
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS viable-cli)
  string(APPEND CPACK_DEBIAN_PACKAGE_DESCRIPTION "\nThis package has the window, the command line and the C++ library.")
else()
  set(CPACK_PACKAGE_NAME viable-cli)
  set(CPACK_DEBIAN_PACKAGE_CONFLICTS viable)
  string(APPEND CPACK_DEBIAN_PACKAGE_DESCRIPTION "\nThis package has the command line and the C++ library, and needs no Qt.")
endif()
set(CPACK_DEBIAN_PACKAGE_REPLACES "${CPACK_DEBIAN_PACKAGE_CONFLICTS}")

file(READ "${PROJECT_SOURCE_DIR}/LICENSE" licence_text)
string(REGEX MATCH "Permission.*[^\n]" licence_text "${licence_text}")
string(REPLACE "\n\n" "\n.\n" licence_text "${licence_text}")
string(REPLACE "\n" "\n " licence_text " ${licence_text}")
configure_file(debian/copyright.in debian/copyright @ONLY)
execute_process(COMMAND date --utc --rfc-email --date ${VIABLE_RELEASE_DATE}
  OUTPUT_VARIABLE release_stamp OUTPUT_STRIP_TRAILING_WHITESPACE)
configure_file(debian/changelog.in debian/changelog @ONLY)

set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/Policy.cmake")
set(CPACK_VIABLE_DEBIAN_FILES "${CMAKE_CURRENT_BINARY_DIR}/debian")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
