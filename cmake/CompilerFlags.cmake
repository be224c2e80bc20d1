# How every target is compiled.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The plugin holds the same libraries as the command, and exports none of them.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# With no build type: optimized, with assertions.
if(NOT CMAKE_BUILD_TYPE)
  add_compile_options(-O2)
endif()
if(NOT llvm_has_rtti)
  add_compile_options(-fno-rtti)
endif()

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
# Clang 22 reports a deprecated call inside libstdc++ 12's std::stable_sort.
add_compile_options(-Wno-deprecated-declarations)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC reports these in inlined code of LLVM and libstdc++, where they are false.
  add_compile_options(-Wno-nonnull -Wno-restrict -Wno-maybe-uninitialized)
endif()
if(VINTV_WERROR)
  add_compile_options(-Werror)
endif()
