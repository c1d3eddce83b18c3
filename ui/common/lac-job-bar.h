/* The stage and progress of long work, with a button that cancels it. It stays out of sight until
 * a job has run for a moment, so quick ones never make it flicker. */
#pragma once

#include "session/lac-runner.h"

#include <adwaita.h>

#define LAC_TYPE_JOB_BAR (lac_job_bar_get_type())
G_DECLARE_FINAL_TYPE(LacJobBar, lac_job_bar, LAC, JOB_BAR, AdwBin)

/* Of several busy runners, the one that was watched first is shown. */
void lac_job_bar_watch(LacJobBar *self, LacRunner *runner);
