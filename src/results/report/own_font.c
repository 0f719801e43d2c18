#include "results/report/own_font.h"

#include <stddef.h>

void *tc_own_font(bool bold)
{
    (void)bold;
    return NULL;
}
