#include <zlib.h>

#include "reading/formats/source.h"
#include "support/support.h"

static tc_run *saved(const char *name, const char *words)
{
    tc_run *run =
        finished(simulated("planted", "n-genes=12 time-points=5 noise=0.8 missing=0.05", NULL),
                 format("chains=2 warmup=25 sweeps=12 output=%s %s", scratch_path(name), words));
    OK(tc_run_save(run, NULL));
    return run;
}

static tc_status try_opening(const char *name)
{
    tc_run *run;
    tc_status status = tc_run_open(context, scratch_path(name), &run);
    tc_run_free(run);
    return status;
}

TEST(a_saved_run_comes_back_whole)
{
    tc_run *run = saved("run", "model=periodic thin=2"), *opened;
    OK(tc_run_open(context, scratch_path("run"), &opened));
    keep_run(opened);
    const tc_sample *before = &run->record.archive.sample, *after = &opened->record.archive.sample;
    assert_same_parameters(&before->parameters, &after->parameters);
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(after->chain[i].count, 6);
        assert_memory_equal(before->chain[i].label, after->chain[i].label,
                            sizeof(tc_label) * 6 * 12);
        assert_memory_equal(before->chain[i].trace, after->chain[i].trace,
                            sizeof(double) * 6 * TC_TRACE_COLUMNS);
    }
    OK(tc_run_summarize(opened, NULL));
    assert_true(tc_run_describe(opened)->log_objective == tc_run_describe(run)->log_objective);
}

static void write_gzip(const char *path, const unsigned char *bytes, size_t size)
{
    gzFile file = gzopen(path, "wb1");
    assert_true(gzfwrite(bytes, 1, size, file) == size && gzclose(file) == Z_OK);
}

/* With a right checksum on wrong contents, the reader's own checks are all that is left. */
TEST(any_change_to_the_contents_is_refused_or_harmless)
{
    static const char *const names[] = {"run/draws/setup.gz", "run/draws/chain-2.gz"};
    saved("run", "");
    for (size_t i = 0; i < TC_COUNT(names); i++) {
        const char *path = scratch_path(names[i]);
        tc_bytes bytes;
        OK(tc_bytes_read(pool, path, &bytes));
        for (size_t at = 0; at < bytes.size; at += 1 + at / 200) {
            write_gzip(path, bytes.byte, at);
            REFUSED(try_opening("run"), names[i]);
            bytes.byte[at] ^= 0x55;
            write_gzip(path, bytes.byte, bytes.size);
            assert_in_range(try_opening("run"), TC_OK, TC_ERROR_INPUT);
            bytes.byte[at] ^= 0x55;
        }
        write_gzip(path, bytes.byte, bytes.size);
        OK(try_opening("run"));
    }
}

TEST(a_flipped_bit_fails_the_checksum)
{
    saved("run", "");
    FILE *file = fopen(scratch_path("run/draws/chain-1.gz"), "r+");
    CHECK(file && fseek(file, -40, SEEK_END) == 0, "cannot open the chain");
    int byte = fgetc(file);
    assert_true(fseek(file, -1, SEEK_CUR) == 0 && fputc(byte ^ 4, file) != EOF &&
                fclose(file) == 0);
    REFUSED(try_opening("run"), "chain-1.gz: cannot be read: the gzip data are damaged");
}

TEST(strangers_are_refused)
{
    saved("run", "");
    saved("other", "seed=2");
    assert_int_equal(
        rename(scratch_path("other/draws/chain-1.gz"), scratch_path("run/draws/chain-1.gz")), 0);
    REFUSED(try_opening("run"), "is not chain 1 of this run");
    REFUSED(try_opening("other"), "chain-1.gz: cannot be opened");
    REFUSED(try_opening("nowhere"), "is not a run's folder");
    write_gzip(scratch_path("run/draws/setup.gz"), (const unsigned char *)"tightcourse\0\x63setup",
               19);
    REFUSED(try_opening("run"), "has format 99");
}

SUITE(CASE(a_saved_run_comes_back_whole), CASE(any_change_to_the_contents_is_refused_or_harmless),
      CASE(a_flipped_bit_fails_the_checksum), CASE(strangers_are_refused))
