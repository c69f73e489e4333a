/* For programs that include this header by its name in release 1.0. */
#pragma once

#include "engine/trial.h"
#include "props/registry.h"
