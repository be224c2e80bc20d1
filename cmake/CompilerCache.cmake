# Precompiled headers, and a ccache whose hits are shared between checkouts.

find_program(VINTV_CCACHE ccache)
if(VINTV_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER
    AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  set(CMAKE_CXX_COMPILER_LAUNCHER
    ${PROJECT_SOURCE_DIR}/cmake/cached-compile ${PROJECT_SOURCE_DIR})
endif()

add_custom_target(precompiled-headers)

# Takes headers in angle brackets, which keeps the checkout's path out of the
# header that CMake generates, and so out of ccache's keys.
function(vintv_precompile target)
  target_precompile_headers(${target} PRIVATE ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    add_custom_target(${target}-pch DEPENDS
      ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/cmake_pch.hxx.pch)
    add_dependencies(precompiled-headers ${target}-pch)
  endif()
endfunction()
