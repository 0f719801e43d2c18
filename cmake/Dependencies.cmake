# Finds the libraries: the targets PkgConfig::DEPENDENCIES, GSL::gsl, ZLIB::ZLIB and, if there is
# one, OpenMP::OpenMP_C. Sets static_link_flags to all that a static link with them needs.
find_package(GSL REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
if(TIGHTCOURSE_OPENMP)
  find_package(OpenMP)
endif()

pkg_search_module(MINIZIP REQUIRED minizip minizip-ng)
pkg_check_modules(DEPENDENCIES REQUIRED IMPORTED_TARGET
                  lapacke cairo ${MINIZIP_MODULE_NAME} expat)

# Some systems' pkg-config gives the folder that holds unzip.h, and others the one above it.
find_path(MINIZIP_HEADERS unzip.h HINTS ${MINIZIP_INCLUDE_DIRS} ${MINIZIP_INCLUDEDIR}
          PATH_SUFFIXES ${MINIZIP_MODULE_NAME} minizip)
if(NOT MINIZIP_HEADERS)
  message(FATAL_ERROR "${MINIZIP_MODULE_NAME} has no unzip.h: minizip-ng needs MZ_COMPAT=ON")
endif()
set_property(TARGET PkgConfig::DEPENDENCIES APPEND
             PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${MINIZIP_HEADERS})

# The reference LAPACK is Fortran, but its pkg-config file leaves Fortran's run-time library out.
pkg_check_modules(NUMERICS REQUIRED gsl zlib)
set(static_link_flags ${DEPENDENCIES_STATIC_LDFLAGS} ${NUMERICS_STATIC_LDFLAGS})
foreach(name gfortran quadmath)
  find_library(${name}_archive lib${name}.a PATHS ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
  if(${name}_archive)
    list(APPEND static_link_flags -l${name})
  endif()
endforeach()
list(APPEND static_link_flags -lm ${OpenMP_C_FLAGS})
