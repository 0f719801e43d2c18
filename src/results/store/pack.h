/* The binary files of draws/: a gzip stream, whose CRC-32 is the checksum, of a signature, the
 * format number and a payload. Counts are base-128 with the low digits first, numbers are
 * little-endian IEEE doubles, and a text ends with a NUL.
 *
 * One function describes a payload for both writing and reading: each call below writes what it is
 * given or, if the pack is being read, gives the stored value. Writing changes nothing that it is
 * given. Once a file has proved damaged, every read gives zeros or "". */
#ifndef TC_STORE_PACK_H
#define TC_STORE_PACK_H

#include "inference/model/definition.h"
#include "results/store/buffer.h"
#include "results/store/folder.h"

enum {
    TC_FORMAT = 3,
    TC_PARAMETERS_OF_FORMAT_1 = TC_CLUSTER_SAMPLE /* it has those before this one */
};

typedef enum {
    TC_WRITE,
    TC_READ
} tc_direction;

typedef struct {
    tc_buffer bytes; /* its pool is scratch space */
    tc_pool *owner;  /* of what is read; the scratch pool, unless the caller sets another */
    const char *path;
    size_t format; /* that the file was written in */
    size_t at;
    bool reading, damaged;
} tc_pack;

tc_status tc_pack_open(tc_pool *scratch, const char *path, const char *kind, tc_direction direction,
                       tc_pack *pack);

/* The same for a name in a folder, which is staged if it is written. */
tc_status tc_pack_open_in(tc_folder *folder, const char *name, const char *kind,
                          tc_direction direction, tc_pack *pack);

/* Returns the first failure so far, and refuses a file that has proved damaged. */
tc_status tc_pack_check(const tc_pack *pack);

/* The same, and then writes the file, or refuses one that has bytes left over. */
tc_status tc_pack_close(tc_pack *pack);

/* A file that is being read is damaged unless this holds. */
void tc_pack_require(tc_pack *pack, bool condition);

/* A count above `most` is damage. */
uint64_t tc_pack_count(tc_pack *pack, uint64_t count, uint64_t most);

/* The same for a variable of any whole type. */
#define TC_PACK(pack, variable, most)                                                              \
    ((pack)->reading ? (void)((variable) = (__typeof__(variable))tc_pack_count(pack, 0, most))     \
                     : (void)tc_pack_count(pack, (uint64_t)(variable), most))

/* The length of a list whose items take at least `item_size` bytes each of what is left. */
size_t tc_pack_length(tc_pack *pack, size_t length, size_t item_size);

void tc_pack_numbers(tc_pack *pack, double *numbers, size_t count);
void tc_pack_finite_numbers(tc_pack *pack, double *numbers, size_t count);

/* The text that is read lives in the pack's bytes. */
const char *tc_pack_word(tc_pack *pack, const char *text);

/* These copy what they read to the owner. */
tc_status tc_pack_text(tc_pack *pack, const char **text);
tc_status tc_pack_strings(tc_pack *pack, tc_strings *list);

/* The values and log rho; and the learned covariance, which may be absent. */
void tc_pack_parameters(tc_pack *pack, tc_parameters *parameters);
tc_status tc_pack_covariance(tc_pack *pack, tc_parameters *parameters);

/* A stamp ties a file to what it was made from. Write that to the empty pack that tc_pack_source
 * gives. tc_pack_stamp then packs its checksum, and returns whether the file has the same. */
tc_pack tc_pack_source(const tc_pack *pack);
bool tc_pack_stamp(tc_pack *pack, const tc_pack *source);

#endif
