/* The job of `random-partition`. */
#include "base/c_locale.h"
#include "inference/partition/uniform.h"
#include "options/options.h"
#include "tightcourse/partition.h"

tc_status tc_partition_draw_uniform(tc_context *context, const tc_options *options,
                                    tc_partition_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, callback);

    TC_SCRATCH(scratch, context);
    tc_settings settings = tc_options_parse(options);
    tc_random random = tc_random_open(settings.seed, TC_STREAM_UNIFORM, 0);
    tc_urns urns;
    size_t *labels;
    if (settings.simulation.genes == 0)
        return TC_REFUSE(context, "give the number of genes with -n N");

    TC_TRY(tc_urns_prepare(&scratch, settings.simulation.genes, &urns));
    TC_NEW(&scratch, labels, settings.simulation.genes);
    for (size_t draw = 0; draw < settings.simulation.draws; draw++) {
        TC_TRY(tc_urns_draw(context, &urns, &random, labels));
        for (size_t i = 0; i < settings.simulation.genes; i++)
            labels[i]++;
        bool more;
        TC_CALL_HOST(more = callback(user, labels, settings.simulation.genes));
        if (!more)
            return TC_FAIL(context, TC_CANCELLED, "cancelled");
    }
    return TC_OK;
}
