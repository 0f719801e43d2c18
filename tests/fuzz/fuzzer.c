/* libFuzzer's entry. scripts/fuzz builds it, and sets FUZZ_TARGET and FUZZ_FOLDER. */
#include <stdlib.h>

#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static tc_status (*const targets[])(trial *) = {try_table, try_xlsx, try_model,
                                                    try_draws, try_sets, try_names};
    const char *name = getenv("FUZZ_TARGET"), *folder = getenv("FUZZ_FOLDER");
    size_t target = tc_text_find_choice("table|xlsx|model|draws|sets|names", name ? name : "");
    const char *fault = target == TC_NONE || !folder
                            ? "set FUZZ_TARGET and FUZZ_FOLDER"
                            : run_trial(targets[target], folder, bytes, size, &(bool){false});
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
    return 0;
}
