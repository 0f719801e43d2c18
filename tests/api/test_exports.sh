#!/usr/bin/env bash
# The library exports what its headers declare and no more. It has no other names than tc_, no state
# of its own, and no way to print or to end the process.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
library=$(dirname "$program")/src/libtightcourse

cat "$project"/include/tightcourse/*.h | tr '\n' ' ' | grep -oP 'TC_API [^;(#]*\b\Ktc_\w+(?=\()' | sort >declared
nm -D --defined-only "$library.so" | awk '{ print $3 }' | grep -v '^_' | sort >exported
has declared tc_run_create
diff declared exported

for header in "$project"/include/tightcourse/*.h; do
    [[ $header == */tightcourse.h || $header == */export.h ]] ||
        has "$project/include/tightcourse/tightcourse.h" "tightcourse/${header##*/}"
done

# Names that start with _ or . are the compiler's.
equal "$(nm -g --defined-only "$library.a" | awk 'NF == 3 && $3 !~ /^(tc_|_|[.])/ { print $3 }')" ""
# The library has no state, except in base/blas.c, which guards a setting of the whole process.
equal "$(objdump -t "$library.a" | awk '/file format/ { file = $1 }
    file != "blas.c.o:" && / O (\.data|\.data\.rel|\.data\.rel\.local|\.bss)\t/ && $NF !~ /^[_.]/ { print $NF }')" ""
equal "$(nm -u "$library.a" | grep -wE 'exit|_exit|abort|__assert_fail|printf|puts|perror|stdout|stderr')" ""

# GSL's error handler is the host's, and only base/special.c calls what may raise it on a number.
equal "$(nm -u "$library.a" | grep gsl_set_error_handler)" ""
equal "$(nm -Au "$library.a" | grep -E 'gsl_(sf|cdf)_' | grep -vE ':special[.]c[.]o:|ugaussian')" ""

# A public function that returns a status opens with TC_USE_C_LOCALE. Any that does not is listed.
cat "$project"/include/tightcourse/*.h | grep -oP 'TC_API tc_status \K\w+' | sort >fallible
find "$project/src" -name '*.c' -exec cat {} + | tr '\n' ' ' |
    grep -oP 'tc_status \K\w+(?=\([^{;]*\) \{ +TC_USE_C_LOCALE)' | sort >guarded
has fallible tc_run_create
equal "$(comm -23 fallible guarded)" ""
