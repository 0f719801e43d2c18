# shellcheck shell=bash
# What the checks of the R and Python packages share. Source it after scripts/common.sh.

need_packages "${build_packages[@]:?}" ccache git r-base-dev python3-{dev,pandas,pip,setuptools,wheel}

# Every installation compiles the library, and all but the first find it in the cache.
export CMAKE_C_COMPILER_LAUNCHER=ccache OMP_WAIT_POLICY=passive PYTHONDONTWRITEBYTECODE=1
CMAKE_BUILD_PARALLEL_LEVEL=$(cores)
export CMAKE_BUILD_PARALLEL_LEVEL

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\nFailed: %s\n' "$output" "$*" >&2
        return 1
    }
}

# pip_install SOURCE: into ./python, with Debian's own tools and no network.
pip_install() {
    quietly /usr/bin/python3 -m pip install --no-build-isolation --no-deps --no-index --no-cache-dir \
        --target python "$1"
}

# copy_sources FOLDER: all that the packages are built from.
copy_sources() {
    mkdir "$1"
    cp -a "${root:?}"/{.gitignore,CMakeLists.txt,LICENSE,bindings,cmake,data,include,models,packaging,src} "$1"
}
