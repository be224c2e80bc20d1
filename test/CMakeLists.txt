# lit runs every test, the unit tests among them: `lit BUILD/test`.

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
find_package(GTest QUIET)
if(unit_sources AND GTest_FOUND)
  # Left out of the default target, which is what users wait for.
  add_executable(vintv-unit EXCLUDE_FROM_ALL ${unit_sources})
  target_link_libraries(vintv-unit PRIVATE vintv-frontend GTest::gtest_main)
  vintv_precompile(vintv-unit <gtest/gtest.h>)
  set_target_properties(vintv-unit PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/unit)
  configure_file(unit/lit.site.cfg.py.in unit/lit.site.cfg.py @ONLY)
endif()

add_custom_target(test-programs)
if(TARGET vintv-unit)
  add_dependencies(test-programs vintv-unit)
endif()
