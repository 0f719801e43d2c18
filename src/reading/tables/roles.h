/* Tells the ids and the annotations from the samples. */
#ifndef TC_TABLES_ROLES_H
#define TC_TABLES_ROLES_H

#include "reading/tables/frame.h"

typedef enum {
    TC_ROLE_SAMPLE,
    TC_ROLE_ID,
    TC_ROLE_ANNOTATION,
    TC_ROLE_EMPTY,
    TC_ROLE_UNCHOSEN /* by --columns */
} tc_role;

typedef struct {
    tc_role *role;   /* by column of the frame */
    size_t id;       /* the column of ids */
    size_t spare_id; /* stands in where that is blank; may be the same */
} tc_roles;

tc_status tc_roles_assign(tc_reading *reading, const tc_frame *frame, tc_roles *roles);

#endif
