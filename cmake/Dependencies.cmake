# Finds the libraries, and sets:
#   dependencies       the targets to link
#   absent_features    the macros that stand for the optional libraries that were not found
#   static_link_flags  all that a static link needs
if(DEFINED ENV{CONDA_PREFIX})
  list(APPEND CMAKE_PREFIX_PATH "$ENV{CONDA_PREFIX}")
endif()
# What is installed remembers where its libraries are, so it runs without LD_LIBRARY_PATH.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
find_package(PkgConfig QUIET)
find_package(Threads REQUIRED)

# find_dependency(NAME HEADER MODULE..) makes the target NAME, or else adds NAME to `missing`. Each
# MODULE is tried as a name for pkg-config, and then as a library's. Some systems' pkg-config gives
# the folder that holds the header, and others the one above it.
function(find_dependency name header)
  if(PKG_CONFIG_FOUND)
    pkg_search_module(${name} QUIET ${ARGN})
  endif()
  find_path(${name}_HEADERS ${header} HINTS ${${name}_INCLUDE_DIRS} ${${name}_INCLUDEDIR}
            PATH_SUFFIXES ${ARGN})
  set(libraries ${${name}_LINK_LIBRARIES})
  set(static_flags ${${name}_STATIC_LDFLAGS})
  if(NOT ${name}_FOUND)
    find_library(${name}_LIBRARY NAMES ${ARGN} HINTS ${CMAKE_PREFIX_PATH})
    set(libraries ${${name}_LIBRARY})
    set(static_flags ${${name}_LIBRARY})
  endif()

  if(${name}_HEADERS AND libraries)
    add_library(${name} INTERFACE IMPORTED)
    target_include_directories(${name} INTERFACE ${${name}_HEADERS} ${${name}_INCLUDE_DIRS})
    target_link_libraries(${name} INTERFACE ${libraries})
    set(dependencies ${dependencies} ${name} PARENT_SCOPE)
    set(static_link_flags ${static_link_flags} ${static_flags} PARENT_SCOPE)
  else()
    set(missing ${missing} ${name} PARENT_SCOPE)
  endif()
endfunction()

# Gives the message, and the commands that install what is missing.
macro(report_missing kind text)
  if(NOT PKG_CONFIG_FOUND)
    list(APPEND missing pkg-config)
  endif()
  execute_process(COMMAND sh "${PROJECT_SOURCE_DIR}/packaging/advise" ${missing} OUTPUT_VARIABLE advice)
  list(JOIN missing ", " names)
  message(${kind} "${text} Not found: ${names}. One of these commands installs that:\n${advice}")
  unset(missing)
endmacro()

# LAPACKE comes first, so that GSL calls the system's BLAS, as it does inside R.
find_dependency(LAPACKE lapacke.h lapacke)
find_dependency(GSL gsl/gsl_version.h gsl)
find_dependency(zlib zlib.h zlib z)
if(missing)
  report_missing(FATAL_ERROR "tightcourse cannot be built.")
endif()

if(TIGHTCOURSE_CAIRO)
  find_dependency(Cairo cairo.h cairo)
endif()
if(missing)
  report_missing(WARNING "Building without Cairo, which writes PDF and PNG figures.")
endif()
if(NOT TARGET Cairo)
  list(APPEND absent_features TC_WITHOUT_CAIRO)
endif()

if(TIGHTCOURSE_XLSX)
  find_dependency(minizip unzip.h minizip minizip-ng)
  find_dependency(Expat expat.h expat)
endif()
if(missing)
  report_missing(WARNING "Building without the reader of xlsx files.")
endif()
if(NOT TARGET minizip OR NOT TARGET Expat)
  list(APPEND absent_features TC_WITHOUT_XLSX)
endif()

if(TIGHTCOURSE_OPENMP)
  find_package(OpenMP)
endif()
if(OpenMP_C_FOUND)
  list(APPEND dependencies OpenMP::OpenMP_C)
endif()
list(APPEND dependencies Threads::Threads ${CMAKE_DL_LIBS} m)

# The reference LAPACK is Fortran, but its pkg-config file leaves Fortran's run-time library out.
foreach(name gfortran quadmath)
  find_library(${name}_archive lib${name}.a PATHS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  if(${name}_archive)
    list(APPEND static_link_flags -l${name})
  endif()
endforeach()
list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE loader_flags)
list(APPEND static_link_flags ${loader_flags} -lm -pthread ${OpenMP_C_FLAGS})
