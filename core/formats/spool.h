/* Random access to a file that can only be read from the front, such as a compressed one. As much
 * of it as was asked for is copied to a temporary file without a name, so memory stays constant. */
#pragma once

#include "formats/input.h"

typedef struct LacSpool LacSpool;

/* @input must outlive the spool, and be read by nothing else. */
LacSpool *lac_spool_new(LacInput *input, GError **error);
void lac_spool_free(LacSpool *spool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSpool, lac_spool_free)

/* Replaces the contents of @out. Fails for bytes past the end, and for more of them than
 * LAC_MAX_LINE_BYTES. */
gboolean lac_spool_read(LacSpool *spool, guint64 offset, guint64 size, GString *out,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Overwrites bytes of the copy, which may also lie past the end of an input that is finished. */
gboolean lac_spool_write(LacSpool *spool, guint64 offset, const void *bytes, gsize size,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Reads the rest of the input, so that damage to its end shows. */
gboolean lac_spool_finish(LacSpool *spool, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Of the copy so far. */
guint64 lac_spool_size(const LacSpool *spool);
