cmake_minimum_required(VERSION 3.20)
project(vintv VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Proves or refutes the indexing of C and C++ interval functions")

set(VINTV_LLVM_VERSION 22 CACHE STRING "The major version of LLVM: 22 or 19")
option(VINTV_WERROR "Treat compiler warnings as errors" OFF)
option(VINTV_TESTS "Set up the tests" ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/CompilerFlags.cmake)
include(cmake/CompilerCache.cmake)
include(cmake/GeneratedHeaders.cmake)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# Everything from the integer language to the report. It knows no Clang.
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS
  checks/Analyze.cpp checks/ir/*.cpp checks/link/*.cpp checks/analysis/*.cpp checks/intervals/*.cpp
  checks/prove/*.cpp checks/refute/*.cpp checks/advise/*.cpp)
add_library(vintv-engine STATIC ${engine_sources})
target_include_directories(vintv-engine PUBLIC checks ${generated_headers})
target_link_libraries(vintv-engine PUBLIC vintv::llvm vintv::isl)
vintv_precompile(vintv-engine <algorithm> <functional> <map> <memory> <optional>
  <set> <string> <vector> <llvm/ADT/BitVector.h> <llvm/ADT/DenseMap.h>
  <llvm/ADT/DenseSet.h> <llvm/ADT/STLExtras.h> <llvm/ADT/StringExtras.h>
  <llvm/Support/FormatVariadic.h> <llvm/Support/raw_ostream.h>)

file(GLOB_RECURSE frontend_sources CONFIGURE_DEPENDS checks/frontend/*.cpp)
add_library(vintv-frontend STATIC ${frontend_sources})
target_link_libraries(vintv-frontend PUBLIC vintv-engine vintv::clang)
vintv_precompile(vintv-frontend <frontend/Clang.h>)

# What the plugin needs of clang-tidy itself comes from the program that loads it.
add_library(vintv-tidy MODULE
  checks/tidy/HostFile.cpp checks/tidy/HostVersion.cpp checks/tidy/Module.cpp)
target_link_libraries(vintv-tidy PRIVATE
  vintv-frontend Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(vintv-tidy PROPERTIES PREFIX "")

add_subdirectory(tool)
include(cmake/Install.cmake)

if(VINTV_TESTS)
  add_subdirectory(test)
endif()
