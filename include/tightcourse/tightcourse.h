/* tightcourse: Bayesian tight clustering of time-course gene expression.
 *
 * What holds for every function, unless its comment says otherwise:
 * - `context` gets the message of a failure, the warnings and the progress. A function that takes
 *   another handle uses the context that the handle was made with.
 * - `options` may be NULL, for the defaults. `user` is passed to `callback` as it is.
 * - Strings and arrays that are passed in are copied, or not used after the call.
 * - A pointer that is returned belongs to the handle that it came from. A handle that is given
 *   through a `**` argument belongs to the caller, who frees it with its _free function.
 * - NULL for any other pointer gives TC_ERROR_INPUT; or NULL or 0, where there is no status. The
 *   _free functions take NULL. */
#ifndef TIGHTCOURSE_H
#define TIGHTCOURSE_H

#include "tightcourse/classic.h"
#include "tightcourse/context.h"
#include "tightcourse/converge.h"
#include "tightcourse/data.h"
#include "tightcourse/draws.h"
#include "tightcourse/gene_sets.h"
#include "tightcourse/graphics.h"
#include "tightcourse/groups.h"
#include "tightcourse/memory.h"
#include "tightcourse/options.h"
#include "tightcourse/partition.h"
#include "tightcourse/report.h"
#include "tightcourse/results.h"
#include "tightcourse/run.h"
#include "tightcourse/simulate.h"
#include "tightcourse/table.h"

#endif
