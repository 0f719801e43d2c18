#include "inference/classic/method_names.h"

#include "base/text.h"

static const struct {
    const char *name, *title, *options;
} methods[TC_METHODS] = {
    {"tight-kmeans", "Tight clustering by resampling",
     "max-k|engine|start|restarts|early-cut|linkage|k0|target|alpha|beta|resamples|fraction|"
     "candidates|consecutive|min-members|remain|k-stop|hold-k0"},
    {"kmeans", "K-means", "max-k|start|restarts|early-cut"},
    {"pam", "Partitioning around medoids", "max-k"},
    {"cast", "CAST", "threshold"},
    {"hclust", "Hierarchical clustering", "max-k|linkage"},
    {"gmm", "Gaussian mixture", "max-k|covariance"}};

const char *tc_method_name(tc_method method)
{
    return methods[method].name;
}

const char *tc_method_title(tc_method method)
{
    return methods[method].title;
}

bool tc_method_ignores(tc_method method, const char *option)
{
    bool of_a_method = false;
    for (size_t other = 0; other < TC_METHODS; other++)
        of_a_method |= tc_text_find_choice(methods[other].options, option) != TC_NONE;
    return of_a_method && tc_text_find_choice(methods[method].options, option) == TC_NONE;
}
