# `cmake --install`, and `cpack` for a Debian package.

set_target_properties(vintv vintv-tidy PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vintv RUNTIME)
install(TARGETS vintv-tidy LIBRARY DESTINATION lib)

# The manual keeps the layout of the sources, so that its links hold.
file(RELATIVE_PATH data_from_manual
  ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/vintv)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/manual)
file(CREATE_LINK ${data_from_manual} ${PROJECT_BINARY_DIR}/manual/tool SYMBOLIC)
install(FILES README.md ${PROJECT_BINARY_DIR}/manual/tool TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY tool/editors tool/recipes DESTINATION ${CMAKE_INSTALL_DATADIR}/vintv
  PATTERN node_modules EXCLUDE PATTERN *.vsix EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vintv maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A command, a language server and a plugin for clang-tidy ${VINTV_LLVM_VERSION}.")
# The libraries are found from the binaries. No binary names Clang's built-in
# headers, or those of the standard library that every analyzed file includes.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libclang-common-${VINTV_LLVM_VERSION}-dev, libstdc++-12-dev | libstdc++-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS clang-tidy-${VINTV_LLVM_VERSION})
include(CPack)
