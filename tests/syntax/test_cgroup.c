/* The memory limit, read from mock files laid out as Linux lays out control groups. */
#include "tests/support.h"

#include "reports/file.h"
#include "syntax/support/cgroup.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static char *mock;

static int make_mock(void **state) {
    (void)state;
    mock = mkdtemp((char *)text_format("%s/lamfuzz-cgroup-XXXXXX", P_tmpdir));
    return !mock;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_mock(void **state) {
    (void)state;
    return nftw(mock, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *folder, const char *name, const char *text) {
    const char *error;
    folder = path_join(mock, folder);
    assert_true(folder_make(folder, &error) && file_write(path_join(folder, name), text, &error));
}

static size_t limit_for(const char *membership) {
    put("", "cgroup", membership);
    return cgroup_memory_limit(path_join(mock, "cgroup"), mock);
}

static void a_slurm_task_has_the_limit_of_its_job(void **state) {
    (void)state;
    put("slurmstepd.scope", "memory.max", "9000000\n");
    put("slurmstepd.scope/job_7", "memory.max", "2000000\n");
    put("slurmstepd.scope/job_7/step_0", "memory.max", "3000000\n");
    put("slurmstepd.scope/job_7/step_0/user/task_0", "memory.max", "max\n");
    put("slurmstepd.scope/job_8", "memory.max", "1000000\n");
    assert_int_equal(limit_for("0::/slurmstepd.scope/job_7/step_0/user/task_0\n"), 2000000);
    assert_int_equal(limit_for("0::/slurmstepd.scope/job_8"), 1000000);
}

static void version_1_follows_the_line_of_the_memory_controller(void **state) {
    (void)state;
    put("memory", "memory.limit_in_bytes", "9223372036854771712\n");
    put("memory/slurm/job_7", "memory.limit_in_bytes", "2000000\n");
    put("memory/other", "memory.limit_in_bytes", "1000000\n");
    assert_int_equal(limit_for("5:blkio,memory:/slurm/job_7/step_0\n4:cpu:/other\n0::/other\n"),
                     2000000);
}

static void a_container_has_the_limit_of_the_root_that_it_sees(void **state) {
    (void)state;
    put("", "memory.max", "5000000\n");
    assert_int_equal(limit_for("0::/\n"), 5000000);
    assert_int_equal(limit_for("0::/docker/not-mounted-here\n"), 5000000);
    assert_int_equal(cgroup_memory_limit(path_join(mock, "missing"), mock), 5000000);
}

static void what_is_missing_or_unreadable_is_no_limit(void **state) {
    (void)state;
    put("a", "memory.max", "");
    put("a/b", "memory.max", "max\n");
    assert_int_equal(limit_for("0::/a/b\n"), SIZE_MAX);
    assert_int_equal(limit_for("nonsense\n:\n\n"), SIZE_MAX);
}

#define WITH_MOCK(test) cmocka_unit_test_setup_teardown(test, make_mock, remove_mock)

int test_main(void) {
    const struct CMUnitTest tests[] = {
        WITH_MOCK(a_slurm_task_has_the_limit_of_its_job),
        WITH_MOCK(version_1_follows_the_line_of_the_memory_controller),
        WITH_MOCK(a_container_has_the_limit_of_the_root_that_it_sees),
        WITH_MOCK(what_is_missing_or_unreadable_is_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
