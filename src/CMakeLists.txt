# Each folder may use only those before it; tests/cli/test_layers.sh holds the sources to this list.
set(layers
    base
    reading/formats reading/data reading/columns reading/times reading/layouts reading/samples
    reading/preparation reading/genes reading/load reading/sets
    inference/partition inference/classic inference/model inference/mcmc
    inference/likelihoods inference/tight
    inference/interpret
    options
    results/store results/report
    jobs/simulate jobs/run jobs/comparison jobs/experiments)

list(TRANSFORM layers APPEND "/*.c" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
tightcourse_embed(tc_builtin_models "${PROJECT_SOURCE_DIR}/models/*.ini")
tightcourse_embed(tc_report_assets "${CMAKE_CURRENT_SOURCE_DIR}/results/report/assets/*")

set(includes "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}")
add_library(library_objects OBJECT ${sources} tc_builtin_models.c tc_report_assets.c)
target_include_directories(library_objects PRIVATE ${includes})
target_compile_definitions(library_objects PRIVATE TC_VERSION="${PROJECT_VERSION}" ${absent_features})
set(objects $<TARGET_OBJECTS:library_objects>)
target_link_libraries(library_objects PRIVATE ${dependencies})

# The library has the vector code once in portable form, and on x86-64 twice more.
# Only these objects use more than the x86-64 baseline, and they are chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  file(GLOB vector_sources CONFIGURE_DEPENDS inference/model/*_vector.c)
  set(flags_avx2 -mavx2 -mfma)
  set(flags_avx512 -mavx512f -mavx512dq -mfma)
  foreach(path avx2 avx512)
    add_library(lanes_${path} OBJECT ${vector_sources})
    string(TOUPPER ${path} upper)
    target_compile_definitions(lanes_${path} PRIVATE TC_PATH_${upper})
    target_include_directories(lanes_${path} PRIVATE ${includes})
    target_compile_options(lanes_${path} PRIVATE ${flags_${path}} -ffp-contract=fast)
    list(APPEND objects $<TARGET_OBJECTS:lanes_${path}>)
  endforeach()
  target_compile_definitions(library_objects PRIVATE TC_X86_PATHS)
endif()

# The program and the tests use the static library, and the tests its private headers too.
add_library(tightcourse STATIC ${objects})
target_include_directories(tightcourse INTERFACE ${includes})
target_link_libraries(tightcourse INTERFACE ${dependencies})

add_library(tightcourse_shared SHARED ${objects})
target_include_directories(tightcourse_shared INTERFACE
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(tightcourse_shared PRIVATE ${dependencies})
set_target_properties(tightcourse_shared PROPERTIES OUTPUT_NAME tightcourse EXPORT_NAME tightcourse
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Clang would export the resolvers of TC_WIDE functions, whatever their visibility.
  set(hidden "${CMAKE_CURRENT_BINARY_DIR}/hidden.map")
  file(GENERATE OUTPUT "${hidden}" CONTENT "{ local: *.resolver; };\n")
  target_link_options(tightcourse_shared PRIVATE "LINKER:--version-script=${hidden}")
endif()

file(GLOB program_sources CONFIGURE_DEPENDS cli/*.c)
add_library(program_objects OBJECT ${program_sources})
target_include_directories(program_objects PRIVATE ${includes})
target_link_libraries(program_objects PRIVATE GSL)
add_executable(tightcourse_program $<TARGET_OBJECTS:program_objects>)
target_link_libraries(tightcourse_program PRIVATE tightcourse)
set_target_properties(tightcourse_program PROPERTIES
                      OUTPUT_NAME tightcourse RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
