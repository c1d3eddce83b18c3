/* What lac-window.c, which shows a lexicon, shares with lac-window-files.c, which gets it one. */
#pragma once

#include "common/lac-job-bar.h"
#include "shell/lac-direction-button.h"
#include "shell/lac-window.h"

struct _LacWindow {
    AdwApplicationWindow parent_instance;
    AdwViewSwitcherTitle *title;
    LacDirectionButton *direction;
    GtkRevealer *read_only;
    AdwToastOverlay *toasts;
    GtkStack *views;
    AdwViewStack *pages; /* of AdwBins, which get their LacPage when first shown */
    LacJobBar *job_bar;

    LacSession *session;
    gboolean provisional; /* the lexicon has no file yet */
    AdwToast *toast;      /* weak */
    gboolean closing;     /* waits for the last changes to be written */

    LacRunner *opener;
    GQueue imports;            /* paths that wait for the dialog */
    GtkWindow *filling_dialog; /* weak: the one that imports, or names the first languages */
};

/* Takes over @session, which is NULL to go back to the welcome page. */
void lac_window_set_session(LacWindow *self, LacSession *session);

void lac_window_update(LacWindow *self);

/* lac-window-files.c */

void lac_window_files_class_init(GtkWidgetClass *class);
void lac_window_files_init(LacWindow *self);

/* Starts the next import, or drops a new lexicon that the user has abandoned. */
void lac_window_files_settle(LacWindow *self);
