# tightcourse_embed(NAME PATTERN) turns the matching files into the tc_embedded_file list NAME, in
# NAME.c, and does so again whenever one of them changes.
function(tightcourse_embed symbol pattern)
  file(GLOB files CONFIGURE_DEPENDS "${pattern}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
    string(APPEND entries "    {\"${name}\", (const char[]){${characters}0}},\n")
  endforeach()
  file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c" @ONLY CONTENT [[
#include "base/embedded.h"

const tc_embedded_file @symbol@[] = {
@entries@    {0},
};
]])
endfunction()
