/* Smaller probes of the three models, so that a witness can be read. */
#pragma once

#include "generators/lambda/probes.h"

/* Makes one cut in the probe: the one numbered `index`, from 0. False if there are not so many. */
bool model_probe_cut(const LambdaModel *model, ModelProbe *probe, size_t index);
