find_package(PkgConfig REQUIRED)
pkg_check_modules(TESTING REQUIRED IMPORTED_TARGET cmocka jansson)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC tightcourse PkgConfig::TESTING)

foreach(part sampler enrichment)
  add_executable(benchmark_${part} benchmark/${part}.c)
  target_link_libraries(benchmark_${part} PRIVATE tightcourse)
endforeach()

# <folder>/test_<topic>.c is a CMocka program, and <folder>/test_<topic>.sh drives the command line.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.c */test_*.sh)
foreach(file IN LISTS tests)
  string(REGEX REPLACE "/test_(.*)[.].*" "_\\1" name "${file}")
  if(file MATCHES "[.]c$")
    add_executable(${name} "${file}")
    target_link_libraries(${name} PRIVATE test_support)
    add_test(NAME ${name} COMMAND ${name})
  else()
    add_test(NAME ${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${file}"
                                  $<TARGET_FILE:tightcourse_program>)
  endif()
  # Tests share the cores, so their idle threads should sleep rather than spin.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)
endforeach()

target_link_options(api_allocation PRIVATE -Wl,--wrap=calloc,--wrap=free)
target_link_options(store_sync PRIVATE -Wl,--wrap=fsync)

# These take long, and run little code that the others do not. Failed allocations are worth the
# sanitizers' time.
if(NOT TIGHTCOURSE_LONG_TESTS)
  set_tests_properties(docs_examples mcmc_enumeration run_noise PROPERTIES DISABLED ON)
  if(NOT TIGHTCOURSE_SANITIZE)
    set_tests_properties(api_allocation PROPERTIES DISABLED ON)
  endif()
endif()
