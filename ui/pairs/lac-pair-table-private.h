/* What lac-pair-table.c, which has the rows, shares with lac-pair-table-columns.c. */
#pragma once

#include "common/lac-rows.h"
#include "pairs/lac-pair-table.h"

struct _LacPairTable {
    AdwBin parent_instance;
    GtkColumnView *view;
    GtkPopoverMenu *row_menu;
    LacRows *model;
    LacSession *session;
    LacRunner *runner;

    /* What is asked for */
    char *query;
    guint kinds;
    char *sort; /* a column's name, or NULL */
    gboolean descending;
    gboolean rearranged; /* one of these has changed since rows were last shown */
    guint32 wanted;      /* the row to scroll to, or LAC_NONE */
    gboolean select_wanted;

    /* What is shown */
    LacSnapshot *snapshot;
    LacDirection direction;
    GArray *rows;
    GStrv fields;

    GString *buffer;
    GSimpleActionGroup *actions;
    GMenu *menu;
};

void lac_pair_table_relist(LacPairTable *self);

void lac_pair_table_init_columns(LacPairTable *self);

/* Follows the settings, the direction and the fields. */
void lac_pair_table_update_columns(LacPairTable *self);
