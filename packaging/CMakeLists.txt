# What is installed, and where. Nothing depends on the prefix, so an installed tree can be moved.
include(GNUInstallDirs)

set(data "${CMAKE_INSTALL_DATADIR}")
set(manual_folder "${data}/doc/viable")
# Where helper_program() looks.
cmake_path(SET helper_folder NORMALIZE "${CMAKE_INSTALL_BINDIR}/../libexec/viable")

install(TARGETS viable)
install(TARGETS viable-layout RUNTIME DESTINATION "${helper_folder}")
install(DIRECTORY ../resources/examples ../resources/worked DESTINATION "${data}/viable")
install(DIRECTORY ../docs/ DESTINATION "${manual_folder}" PATTERN scripts EXCLUDE)
install(DIRECTORY licences DESTINATION "${manual_folder}")
install(FILES ../LICENSE DESTINATION "${manual_folder}/licences" RENAME viable.txt)

if(TARGET reference)
  set(reference "${PROJECT_BINARY_DIR}/app/reference")
  install(FILES "${reference}/viable.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${reference}/viable.bash" DESTINATION "${data}/bash-completion/completions" RENAME viable)
  install(FILES "${reference}/viable.zsh" DESTINATION "${data}/zsh/site-functions" RENAME _viable)
  install(FILES "${reference}/viable.fish" DESTINATION "${data}/fish/vendor_completions.d")
endif()

if(VIABLE_GUI)
  install(TARGETS viable-gui)
  install(TARGETS viable-render RUNTIME DESTINATION "${helper_folder}")
  configure_file(man/viable-gui.1.in viable-gui.1 @ONLY)
  configure_file(desktop/metainfo.xml.in org.viable.Viable.metainfo.xml @ONLY)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/viable-gui.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/org.viable.Viable.metainfo.xml" DESTINATION "${data}/metainfo")
  install(FILES desktop/viable.desktop DESTINATION "${data}/applications")
  install(FILES desktop/mime.xml DESTINATION "${data}/mime/packages" RENAME viable.xml)
  install(FILES ../resources/icons/viable.svg DESTINATION "${data}/icons/hicolor/scalable/apps")
endif()

include(cmake/Library.cmake)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(debian/Package.cmake)
endif()
