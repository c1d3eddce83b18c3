#include "formats/spool.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

/* Indexes that point at the same bytes again and again may read this many times the file. */
#define MAX_REREADING 100

struct LacSpool {
    LacInput *input;
    int descriptor;
    guint64 size;
    guint64 bytes_served;
    gboolean finished;
    char buffer[1 << 16];
};

LacSpool *lac_spool_new(LacInput *input, GError **error)
{
    int descriptor = lac_open_temporary(error);

    if (descriptor < 0)
        return NULL;

    LacSpool *spool = g_new0(LacSpool, 1);
    spool->input = input;
    spool->descriptor = descriptor;
    return spool;
}

void lac_spool_free(LacSpool *spool)
{
    close(spool->descriptor);
    g_free(spool);
}

gboolean lac_spool_write(LacSpool *spool, guint64 offset, const void *bytes, gsize size,
                         GError **error)
{
    for (gsize done = 0; done < size;) {
        gssize count =
            pwrite(spool->descriptor, (const char *)bytes + done, size - done, offset + done);

        if (count < 0 && errno != EINTR)
            return lac_fail_errno(error, g_get_tmp_dir(), errno);
        done += MAX(count, 0);
    }
    spool->size = MAX(spool->size, offset + size);
    return TRUE;
}

static gboolean fill(LacSpool *spool, guint64 size, GError **error)
{
    while (spool->size < size && !spool->finished) {
        gssize count = lac_input_read(spool->input, spool->buffer, sizeof spool->buffer, error);

        if (count < 0 || !lac_spool_write(spool, spool->size, spool->buffer, count, error))
            return FALSE;
        spool->finished = count == 0;
    }
    return TRUE;
}

gboolean lac_spool_read(LacSpool *spool, guint64 offset, guint64 size, GString *out, GError **error)
{
    if (size > LAC_MAX_LINE_BYTES)
        return lac_input_fail(spool->input, 0, error, LAC_ERROR_LIMIT,
                              _("One entry is larger than %u MB."), LAC_MAX_LINE_BYTES >> 20);
    if (!fill(spool, MIN(offset, LAC_MAX_INPUT_BYTES) + size, error))
        return FALSE;
    if (offset > spool->size || size > spool->size - offset)
        return lac_input_fail(spool->input, 0, error, LAC_ERROR_DAMAGED,
                              _("The file is cut short: an entry lies past its end."));
    spool->bytes_served += size;
    if (spool->bytes_served > LAC_FREE_EXPANSION_BYTES + MAX_REREADING * spool->size)
        return lac_input_fail(spool->input, 0, error, LAC_ERROR_LIMIT,
                              _("Its entries repeat the file’s text over %d times."),
                              MAX_REREADING);
    g_string_set_size(out, size);
    if (pread(spool->descriptor, out->str, size, offset) != (gssize)size)
        return lac_fail_errno(error, g_get_tmp_dir(), errno);
    return TRUE;
}

gboolean lac_spool_finish(LacSpool *spool, GError **error)
{
    return fill(spool, G_MAXUINT64, error);
}

guint64 lac_spool_size(const LacSpool *spool)
{
    return spool->size;
}
