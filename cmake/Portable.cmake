# The two files that scripts/package ships to systems that have none of our libraries and no fonts.
# They are linked from the objects of the normal build.
find_file(TIGHTCOURSE_FONT LiberationSans-Regular.ttf PATHS /usr/share/fonts/truetype/liberation2)
find_file(TIGHTCOURSE_BOLD_FONT LiberationSans-Bold.ttf PATHS /usr/share/fonts/truetype/liberation2)
pkg_check_modules(FREETYPE REQUIRED IMPORTED_TARGET freetype2)

add_library(own_font OBJECT packaging/own_font.c)
target_compile_definitions(own_font PRIVATE REGULAR_FONT="${TIGHTCOURSE_FONT}"
                           BOLD_FONT="${TIGHTCOURSE_BOLD_FONT}")
target_link_libraries(own_font PRIVATE tightcourse PkgConfig::FREETYPE)

# GSL must call LAPACK's BLAS, as in the normal program, or its minimiser would round differently.
list(REMOVE_ITEM static_link_flags -lgslcblas)

# The map of the link tells scripts/package whose licences to ship. TIGHTCOURSE_STATIC_PATH lists
# the folders that are searched first.
add_executable(static_program $<TARGET_OBJECTS:program_objects> $<TARGET_OBJECTS:own_font>)
target_link_options(static_program PRIVATE -static -s "LINKER:-Map=${PROJECT_BINARY_DIR}/static.map")
target_link_directories(static_program PRIVATE ${TIGHTCOURSE_STATIC_PATH})
target_link_libraries(static_program PRIVATE $<TARGET_FILE:tightcourse> -Wl,--start-group
                      ${static_link_flags} -Wl,--end-group)
add_dependencies(static_program tightcourse)
set_target_properties(static_program PROPERTIES LINK_DEPENDS $<TARGET_FILE:tightcourse>
                      SKIP_BUILD_RPATH ON)

add_library(bridge_module MODULE $<TARGET_OBJECTS:bridge_objects> $<TARGET_OBJECTS:own_font>)
target_link_options(bridge_module PRIVATE -s)
target_link_libraries(bridge_module PRIVATE tightcourse PkgConfig::FREETYPE)
set_target_properties(bridge_module PROPERTIES PREFIX "" OUTPUT_NAME _bridge)
