#include "inference/classic/method_names.h"

#include "base/text.h"

const char *tc_method_name(tc_method method)
{
    return tc_word_for(tc_method_words, (int)method);
}

const char *tc_method_title(tc_method method)
{
    static const char *const titles[] = {"Tight clustering by resampling", "K-means",
                                         "Partitioning around medoids",    "CAST",
                                         "Hierarchical clustering",        "Gaussian mixture"};
    return titles[method];
}

bool tc_method_ignores(tc_method method, const char *option)
{
    static const char tight[] =
        "max-k|engine|start|restarts|early-cut|linkage|k0|target|alpha|beta|resamples|fraction|"
        "candidates|consecutive|min-members|remain|k-stop|hold-k0";
    static const char *const own[] = {tight,           "max-k|start|restarts|early-cut",
                                      "max-k",         "threshold",
                                      "max-k|linkage", "max-k|covariance"};
    bool of_a_method = false;
    for (size_t other = 0; other < TC_METHODS; other++)
        of_a_method = of_a_method || tc_text_find_choice(own[other], option) != TC_NONE;
    return of_a_method && tc_text_find_choice(own[method], option) == TC_NONE;
}
