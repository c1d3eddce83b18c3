/* The one way to write a file: whole or not at all.
 *
 * Bytes go to a temporary file beside the target, which replaces the target on commit and takes
 * over its permissions. A symbolic link is followed. A name that ends in .gz or .xz is compressed.
 * "-" is standard output; it, a pipe and a device are written as they are. */
#pragma once

#include <glib.h>

typedef struct LacOutput LacOutput;

LacOutput *lac_output_open(const char *path, GError **error);

/* Append text or bytes to this buffer, which is the same one all along. */
GString *lac_output_buffer(LacOutput *output);

/* Writes the buffer out if it has grown large. Cheap: call it after every record. */
gboolean lac_output_drain(LacOutput *output, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* How many bytes were appended so far. */
guint64 lac_output_position(const LacOutput *output);

/* Puts everything on disk without replacing the target yet, so that several files can all be
 * finished before any is committed. */
gboolean lac_output_finish(LacOutput *output, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Finishes, and replaces the target. Only lac_output_free() may follow. */
gboolean lac_output_commit(LacOutput *output, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Without a commit, the target stays as it was. */
void lac_output_free(LacOutput *output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacOutput, lac_output_free)

/* All of the above, for contents that are in memory. */
gboolean lac_output_save(const char *path, const char *contents, gsize length, GError **error);
