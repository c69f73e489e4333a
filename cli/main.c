#include "cli/lamfuzz.h"

int main(int argc, char **argv) { return lamfuzz_main(argc, argv, NULL); }
