/* Regions, escapes and the small containers. */
#include "tests/support.h"

#include "syntax/reader.h"
#include "syntax/support/map.h"

#ifdef MEMORY_SANITIZED
#include <sanitizer/asan_interface.h>
#else
#include <gc/gc.h>
#endif

typedef struct Link {
    const struct Link *next;
    size_t value;
} Link;

static const Link *chain_of(size_t length) {
    const Link *chain = NULL;
    for (size_t i = 1; i <= length; i++) chain = NEW(Link, chain, i);
    return chain;
}

static void assert_intact(const Link *chain, size_t length) {
    for (; chain && chain->value == length; chain = chain->next) length--;
    assert_int_equal(length, 0);
}

static void make_garbage(size_t bytes) {
    for (size_t made = 0; made < bytes; made += 64) memset(memory_alloc(64), 0xff, 64);
}

/* It must run first, while the collector has not started. */
static void what_precedes_the_collector_keeps_later_objects_alive(void **state) {
    (void)state;
    const Link **early = NEW_ARRAY(const Link *, 1);
    *early = chain_of(200000);
    make_garbage(100 << 20);
    assert_intact(*early, 200000);
}

static void memory_comes_zeroed_even_when_a_region_is_used_again(void **state) {
    (void)state;
    static const char zeros[1000];
    for (size_t bytes = 1; bytes < sizeof zeros; bytes += 37) {
        Region mark = region_open();
        assert_memory_equal(memory_alloc(bytes), zeros, bytes);
        make_garbage(2000);
        region_close(mark);
    }
}

static void closing_an_inner_region_leaves_the_outer_one(void **state) {
    (void)state;
    Region outer = region_open();
    const Link *chain = chain_of(100);
    Region inner = region_open();
    make_garbage(1000);
    region_close(inner);
    make_garbage(1000);
    assert_intact(chain, 100);
    region_close(outer);
}

static void names_constants_and_suspended_objects_outlive_the_region(void **state) {
    (void)state;
    Region mark = region_open();
    Name name = name_of(text_format("made_in_%s", "a_region"));
    const Term *constant = term_constant(DIALECT_LAZY, "\\x. x + 1");
    Region suspended = region_suspend();
    const Link *chain = chain_of(100);
    region_close(suspended);
    region_close(mark);

    mark = region_open();
    make_garbage(100000);
    assert_string_equal(name->text, "made_in_a_region");
    assert_string_equal(term_show(constant), "\\x. x + 1");
    assert_intact(chain, 100);
    region_close(mark);
}

static void what_spills_from_a_region_survives_collections(void **state) {
    (void)state;
    Region mark = region_open();
    const Link **only_in_the_region = NEW_ARRAY(const Link *, 1);
    *only_in_the_region = chain_of(200000);
    make_garbage(100 << 20);
    assert_intact(*only_in_the_region, 200000);
    region_close(mark);
}

#ifdef MEMORY_SANITIZED
static void the_sanitizer_sees_both_ends_of_an_object_and_the_end_of_its_region(void **state) {
    (void)state;
    Region outer = region_open();
    for (size_t bytes = 1; bytes < 1000; bytes += 13) {
        char *kept = memory_alloc_bytes(bytes);
        Region inner = region_open();
        char *dropped = memory_alloc_bytes(bytes);
        region_close(inner);
        make_garbage(bytes);
        assert_null(__asan_region_is_poisoned(kept, bytes));
        assert_true(__asan_address_is_poisoned(kept - 1));
        assert_true(__asan_address_is_poisoned(kept + bytes));
        assert_true(__asan_address_is_poisoned(dropped));
        assert_true(__asan_address_is_poisoned(dropped + bytes - 1));
    }
    region_close(outer);
}
#else
/* As in a search, where each case is a region and now and then replaces one that was kept. */
static void garbage_that_gathers_over_many_regions_is_collected_early(void **state) {
    (void)state;
    GC_gcollect();
    size_t most = 0;
    for (size_t i = 0; i < 200000; i++) {
        region_close(region_open());
        make_garbage(64);
        size_t waiting = GC_get_bytes_since_gc();
        if (waiting > most) most = waiting;
    }
    assert_true(most < 4 << 20);
}

static size_t whole_heap(void) { return GC_get_heap_size() + GC_get_unmapped_bytes(); }

/* It must run early: once the heap is very large, libgc's own cap hides the difference. */
static void a_heap_that_filled_slowly_grows_by_little_more_than_it_must(void **state) {
    (void)state;
    for (size_t i = 0; i < 10000; i++) region_close(region_open());
    GC_gcollect();
    size_t before = whole_heap();
    GC_disable();
    while (whole_heap() == before) make_garbage(64);
    GC_enable();
    assert_true(whole_heap() - before < before / 24);
}
#endif

static void recurse(void *data) {
    volatile char frame[64];
    stack_check();
    frame[0] = 1;
    if (data) recurse(data);
    frame[1] = frame[0];
}

static void allocate_too_much(void *data) { *(void **)data = memory_alloc((size_t)1 << 40); }

static void catch_one_then_escape(void *data) {
    *(Escape *)data = escape_catch(recurse, data);
    escape(ESCAPE_STUCK);
}

static void a_limit_unwinds_to_the_nearest_catch(void **state) {
    (void)state;
    Escape inner = ESCAPE_NONE;
    uintptr_t real_floor = escape_stack_floor;
    escape_stack_floor = (uintptr_t)__builtin_frame_address(0) - (1 << 20);
    assert_int_equal(escape_catch(catch_one_then_escape, &inner), ESCAPE_STUCK);
    escape_stack_floor = real_floor;
    assert_int_equal(inner, ESCAPE_STACK);
    assert_int_equal(escape_catch(allocate_too_much, &(void *){NULL}), ESCAPE_MEMORY);
    assert_int_equal(escape_catch(recurse, NULL), ESCAPE_NONE);
}

static void a_map_can_hold_null(void **state) {
    (void)state;
    Map map = {0};
    for (uint64_t i = 0; i < 100; i++) map_put(&map, i, &map);
    for (uint64_t i = 0; i < 100; i += 2) map_put(&map, i, NULL);
    for (uint64_t i = 0; i < 100; i++) assert_ptr_equal(map_get(&map, i), i % 2 ? &map : NULL);
    assert_int_equal(map.count, 100);
}

static void a_map_keeps_the_last_value_of_each_key(void **state) {
    (void)state;
    static const char values[2];
    Map map = {0};
    for (uint64_t i = 0; i < 2000; i++) map_put(&map, i % 1000 << 40, &values[i / 1000]);
    assert_int_equal(map.count, 1000);
    for (uint64_t i = 0; i < 1000; i++) assert_ptr_equal(map_get(&map, i << 40), &values[1]);
    assert_null(map_get(&map, 1));
}

static void overlong_cut_off_and_surrogate_utf8_is_not_text(void **state) {
    (void)state;
    const char bytes[] = "λ \xc0\xaf \xed\xa0\x80 \xf4\x90\x80\x80 \xe2\x86";
    assert_string_equal(text_printable(bytes, strlen(bytes)),
                        "λ \\xc0\\xaf \\xed\\xa0\\x80 \\xf4\\x90\\x80\\x80 \\xe2\\x86");
}

static void the_nearest_name_is_a_slip_or_an_abbreviation_away(void **state) {
    (void)state;
    static const char *const names[] = {"eager-op", "lazy-op", "normal-order"};
    assert_string_equal(text_nearest("Lazy_Op", names, COUNT_OF(names)), "lazy-op");
    assert_string_equal(text_nearest("normal", names, COUNT_OF(names)), "normal-order");
    assert_null(text_nearest("krivine", names, COUNT_OF(names)));
}

int test_main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_precedes_the_collector_keeps_later_objects_alive),
#ifndef MEMORY_SANITIZED
        cmocka_unit_test(a_heap_that_filled_slowly_grows_by_little_more_than_it_must),
#endif
        cmocka_unit_test(memory_comes_zeroed_even_when_a_region_is_used_again),
        cmocka_unit_test(closing_an_inner_region_leaves_the_outer_one),
        cmocka_unit_test(names_constants_and_suspended_objects_outlive_the_region),
        cmocka_unit_test(what_spills_from_a_region_survives_collections),
#ifdef MEMORY_SANITIZED
        cmocka_unit_test(the_sanitizer_sees_both_ends_of_an_object_and_the_end_of_its_region),
#else
        cmocka_unit_test(garbage_that_gathers_over_many_regions_is_collected_early),
#endif
        cmocka_unit_test(a_limit_unwinds_to_the_nearest_catch),
        cmocka_unit_test(a_map_can_hold_null),
        cmocka_unit_test(a_map_keeps_the_last_value_of_each_key),
        cmocka_unit_test(overlong_cut_off_and_surrogate_utf8_is_not_text),
        cmocka_unit_test(the_nearest_name_is_a_slip_or_an_abbreviation_away),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
