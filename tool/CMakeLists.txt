file(GLOB_RECURSE tool_sources CONFIGURE_DEPENDS *.cpp)
if(VINTV_LLVM_VERSION LESS 22)
  list(FILTER tool_sources EXCLUDE REGEX "/lsp/[^/]*$")
endif()

add_executable(vintv ${tool_sources})
target_include_directories(vintv PRIVATE .)
target_link_libraries(vintv PRIVATE vintv::clang_tidy vintv-frontend
  nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})
if(VINTV_LLVM_VERSION GREATER_EQUAL 22)
  target_compile_definitions(vintv PRIVATE VINTV_HAS_LANGUAGE_SERVER)
endif()
vintv_precompile(vintv <functional> <map> <memory> <optional> <set> <string>
  <vector> <llvm/ADT/STLExtras.h> <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h>
  <llvm/Support/Error.h> <llvm/Support/FileSystem.h>
  <llvm/Support/Path.h> <llvm/Support/raw_ostream.h>)
