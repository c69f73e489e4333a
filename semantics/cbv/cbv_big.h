#pragma once

#include "semantics/cbv/cbv_big_prover.h"
