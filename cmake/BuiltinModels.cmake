# Turns models/*.ini into a C file, and does so again whenever one of them changes.
function(tightcourse_embed_models output)
  file(GLOB files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/models/*.ini")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "    {\"${name}\", \"${escaped}\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${output}" @ONLY CONTENT [[
#include "model/definition.h"

const tc_builtin_model tc_builtin_models[] = {
@entries@    {0},
};
]])
endfunction()
