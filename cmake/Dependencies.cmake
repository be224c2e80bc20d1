# Finds the libraries and gives each an imported target.
#
# LLVM is located with llvm-config, because its CMake package insists on every
# static library and tool of the release, and vintv needs only three.

find_program(VINTV_LLVM_CONFIG_${VINTV_LLVM_VERSION}
  NAMES llvm-config-${VINTV_LLVM_VERSION} llvm-config REQUIRED)
foreach(item IN ITEMS version bindir includedir libdir has-rtti)
  string(MAKE_C_IDENTIFIER llvm_${item} variable)
  execute_process(COMMAND ${VINTV_LLVM_CONFIG_${VINTV_LLVM_VERSION}} --${item}
    OUTPUT_VARIABLE ${variable} OUTPUT_STRIP_TRAILING_WHITESPACE
    COMMAND_ERROR_IS_FATAL ANY)
endforeach()
if(NOT llvm_version MATCHES "^${VINTV_LLVM_VERSION}\\.")
  unset(VINTV_LLVM_CONFIG_${VINTV_LLVM_VERSION} CACHE)
  message(FATAL_ERROR "vintv needs LLVM ${VINTV_LLVM_VERSION}, but llvm-config "
    "is from ${llvm_version}. Install llvm-${VINTV_LLVM_VERSION}-dev.")
endif()

# Not cached, so that a build folder can move to another version of LLVM.
function(vintv_import target library header)
  unset(found_library CACHE)
  unset(found_headers CACHE)
  find_library(found_library NAMES ${library} ${ARGN})
  find_path(found_headers NAMES ${header} ${ARGN})
  if(NOT found_library OR NOT found_headers)
    message(FATAL_ERROR "lib${library} or <${header}> is missing. "
      "docs/install.md lists the packages that vintv needs.")
  endif()
  # Debian's LLVM folder holds only links. With that folder as a run path,
  # dpkg-shlibdeps finds two owners of a library, and picks one at random.
  file(REAL_PATH ${found_library} real_library)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION ${real_library}
    INTERFACE_INCLUDE_DIRECTORIES ${found_headers})
endfunction()

# libc++abi puts a <cxxabi.h> beside LLVM's headers that clashes with the
# system's, so only LLVM's own folders go on the include path.
set(llvm_headers ${PROJECT_BINARY_DIR}/llvm-${VINTV_LLVM_VERSION}-include)
file(MAKE_DIRECTORY ${llvm_headers})
foreach(folder IN ITEMS llvm llvm-c clang clang-c clang-tidy)
  file(CREATE_LINK ${llvm_includedir}/${folder} ${llvm_headers}/${folder} SYMBOLIC)
endforeach()

set(in_llvm PATHS ${llvm_libdir} ${llvm_headers} NO_DEFAULT_PATH)
vintv_import(vintv::llvm LLVM llvm/ADT/StringRef.h ${in_llvm})
vintv_import(vintv::clang clang-cpp clang-tidy/ClangTidyCheck.h ${in_llvm})
vintv_import(vintv::clang_tidy clangTidy clang-tidy/GlobList.h ${in_llvm})
vintv_import(vintv::isl isl isl/set.h)

find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
