/* Counts distinct things in a fixed space, to within about 3%: HyperLogLog (Flajolet, Fusy,
 * Gandouet and Meunier). Sketches join in any order, so jobs and shards change no count. */
#pragma once

#include "engine/result.h"

void sketch_add(Sketch *sketch, uint64_t hash);
void sketch_join(Sketch *total, const Sketch *part);
uint64_t sketch_count(const Sketch *sketch);

/* One character a bin. */
const char *sketch_show(const Sketch *sketch);
bool sketch_parse(Sketch *sketch, const char *text);
