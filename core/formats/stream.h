/* The bytes behind a LacInput: a file, unpacked if it is compressed or a member of an archive.
 * zlib reads gzip, because libarchive does not verify its checksum. */
#pragma once

#include "formats/input.h"

typedef struct LacStream LacStream;

/* @name is for messages, and must outlive the stream. */
LacStream *lac_stream_open(const char *path, const char *name, GError **error);
LacStream *lac_stream_open_text(const char *text, const char *name, GError **error);

/* Shares the file with @zip, so rewind that before reading it again. */
LacStream *lac_stream_open_member(LacStream *zip, const char *member, GError **error);
void lac_stream_free(LacStream *stream);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacStream, lac_stream_free)

gboolean lac_stream_rewind(LacStream *stream, GError **error);

/* Fails if the file may not give @size bytes. */
gboolean lac_stream_admit(const LacStream *stream, guint64 size, gboolean packed, GError **error);

/* Fills @buffer unless the end comes first. -1 on error. */
gssize lac_stream_read(LacStream *stream, char *buffer, gsize size, LacProgress *progress,
                       GError **error);
