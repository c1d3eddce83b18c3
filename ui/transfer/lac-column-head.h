/* The head of a column in the preview of an import, where the user says what the column holds.
 * Emits "changed" when the user does. */
#pragma once

#include <adwaita.h>

#define LAC_TYPE_COLUMN_HEAD (lac_column_head_get_type())
G_DECLARE_FINAL_TYPE(LacColumnHead, lac_column_head, LAC, COLUMN_HEAD, AdwBin)

/* @role is as LacReadOptions.columns takes it, and so are the @languages to offer. Without those
 * the role is only shown. */
void lac_column_head_show(LacColumnHead *self, guint column, const char *header, const char *role,
                          const GPtrArray *languages);

const char *lac_column_head_get_role(LacColumnHead *self);
