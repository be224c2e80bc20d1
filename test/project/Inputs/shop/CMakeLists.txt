# A small project with the habits of a large one. It builds with g++.
cmake_minimum_required(VERSION 3.20)
project(shop C CXX ASM)

set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Werror -Wlogical-op -fconserve-stack -fipa-pta
  @${PROJECT_SOURCE_DIR}/flags.rsp)
include_directories(include)
include_directories(SYSTEM system)

add_library(core src/dot.cpp src/sort.cpp src/sum.cpp src/largest.c src/start.S
  vendor/legacy.cpp)
target_precompile_headers(core PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${PROJECT_SOURCE_DIR}/include/tail.h>")
add_library(core-shared SHARED src/sort.cpp)

foreach(app IN ITEMS right wrong)
  add_executable(${app} apps/${app}.cpp)
  target_link_libraries(${app} core)
endforeach()
