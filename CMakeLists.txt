cmake_minimum_required(VERSION 3.18)
project(tightcourse VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Bayesian tight clustering of time-course gene expression")

option(TIGHTCOURSE_WERROR "Treat warnings as errors" OFF)
option(TIGHTCOURSE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TIGHTCOURSE_OPENMP "Run on threads, if the compiler has OpenMP" ON)
option(TIGHTCOURSE_CAIRO "Write PDF and PNG figures, if Cairo is there" ON)
option(TIGHTCOURSE_XLSX "Read xlsx files, if minizip and Expat are there" ON)
option(TIGHTCOURSE_PORTABLE "Offer the targets that scripts/package needs" OFF)
option(TIGHTCOURSE_TESTS "Build the tests, which need CMocka and Jansson" OFF)
option(TIGHTCOURSE_LONG_TESTS "Run the long tests too, which one of several builds is enough for" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -fno-math-errno)
if(CMAKE_C_COMPILER_ID MATCHES Clang)
  # As GCC in standard C, and as bindings/core/build: the program and the packages must round alike.
  add_compile_options(-ffp-contract=off)
endif()
if(TIGHTCOURSE_WERROR)
  add_compile_options(-Werror)
endif()
if(TIGHTCOURSE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
add_subdirectory(src)

# A project that includes this one gets the library alone.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  return()
endif()
include(cmake/Install.cmake)

add_executable(example_cluster_matrix examples/cluster_matrix.c)
target_link_libraries(example_cluster_matrix PRIVATE tightcourse_shared m)

if(TIGHTCOURSE_TESTS OR TIGHTCOURSE_PORTABLE)
  # From source, the packages build their bridge themselves. Here it gets the warnings and the lint.
  file(GLOB bridge_sources CONFIGURE_DEPENDS bindings/core/*.c)
  add_library(bridge_objects OBJECT ${bridge_sources})
  target_include_directories(bridge_objects PRIVATE include)
endif()
if(TIGHTCOURSE_PORTABLE)
  include(cmake/Portable.cmake)
endif()
if(TIGHTCOURSE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
