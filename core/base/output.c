#include "base/output.h"

#include "base/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define DRAIN_BYTES (256U << 10)

struct LacOutput {
    char *path;      /* as given, for messages */
    char *target;    /* with links resolved */
    char *temporary; /* NULL when the target is written directly, or has been replaced */
    int fd;
    struct archive *compressor;
    GString *buffer;
    guint64 written;
};

static int open_temporary(LacOutput *output, const GStatBuf *old)
{
    g_autofree char *resolved = realpath(output->path, NULL);

    output->target = g_strdup(resolved != NULL ? resolved : output->path);
    if (old != NULL && g_access(output->target, W_OK) != 0)
        return -1;

    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".lacuna-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);

    if (fd < 0)
        return -1;
    output->temporary = g_steal_pointer(&temporary);
    /* File systems without permissions refuse this, and the file is no worse for it. */
    if (old != NULL)
        (void)fchmod(fd, old->st_mode & 0777);
    return fd;
}

static gboolean fail_compressor(LacOutput *output, GError **error)
{
    int errnum = archive_errno(output->compressor);

    return lac_fail_errno(error, output->path, errnum > 0 ? errnum : EIO);
}

static gboolean start_compressor(LacOutput *output, int filter, GError **error)
{
    struct archive *compressor = output->compressor = archive_write_new();
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_filetype(entry, AE_IFREG);

    gboolean started = archive_write_add_filter(compressor, filter) == ARCHIVE_OK &&
                       archive_write_set_format_raw(compressor) == ARCHIVE_OK &&
                       archive_write_set_bytes_in_last_block(compressor, 1) == ARCHIVE_OK &&
                       archive_write_open_fd(compressor, output->fd) == ARCHIVE_OK &&
                       archive_write_header(compressor, entry) == ARCHIVE_OK;

    archive_entry_free(entry);
    return started || fail_compressor(output, error);
}

LacOutput *lac_output_open(const char *path, GError **error)
{
    g_autoptr(LacOutput) output = g_new0(LacOutput, 1);
    GStatBuf old;
    gboolean exists = g_stat(path, &old) == 0;

    output->path = g_strdup(path);
    output->buffer = g_string_new(NULL);
    if (g_str_equal(path, "-"))
        output->fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    else if (exists && !S_ISREG(old.st_mode))
        output->fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    else
        output->fd = open_temporary(output, exists ? &old : NULL);
    if (output->fd < 0) {
        lac_fail_errno(error, path, errno);
        return NULL;
    }
    if (g_str_has_suffix(path, ".gz") && !start_compressor(output, ARCHIVE_FILTER_GZIP, error))
        return NULL;
    if (g_str_has_suffix(path, ".xz") && !start_compressor(output, ARCHIVE_FILTER_XZ, error))
        return NULL;
    return g_steal_pointer(&output);
}

GString *lac_output_buffer(LacOutput *output)
{
    return output->buffer;
}

static gboolean flush(LacOutput *output, GError **error)
{
    GString *buffer = output->buffer;

    for (gsize done = 0; done < buffer->len;) {
        const char *from = buffer->str + done;
        gssize count;

        if (output->compressor != NULL) {
            count = archive_write_data(output->compressor, from, buffer->len - done);
            if (count <= 0)
                return fail_compressor(output, error);
        } else if ((count = write(output->fd, from, buffer->len - done)) < 0 && errno != EINTR) {
            return lac_fail_errno(error, output->path, errno);
        }
        done += MAX(count, 0);
    }
    output->written += buffer->len;
    g_string_truncate(buffer, 0);
    return TRUE;
}

gboolean lac_output_drain(LacOutput *output, GError **error)
{
    return output->buffer->len < DRAIN_BYTES || flush(output, error);
}

guint64 lac_output_position(const LacOutput *output)
{
    return output->written + output->buffer->len;
}

gboolean lac_output_finish(LacOutput *output, GError **error)
{
    if (output->fd < 0)
        return TRUE;
    if (!flush(output, error))
        return FALSE;
    if (output->compressor != NULL && archive_write_close(output->compressor) != ARCHIVE_OK)
        return fail_compressor(output, error);
    if (output->temporary != NULL && fsync(output->fd) != 0 && errno != EINVAL)
        return lac_fail_errno(error, output->path, errno);
    return close(g_steal_fd(&output->fd)) == 0 || lac_fail_errno(error, output->path, errno);
}

gboolean lac_output_commit(LacOutput *output, GError **error)
{
    if (!lac_output_finish(output, error))
        return FALSE;
    if (output->temporary != NULL && g_rename(output->temporary, output->target) != 0)
        return lac_fail_errno(error, output->path, errno);
    g_clear_pointer(&output->temporary, g_free);
    return TRUE;
}

void lac_output_free(LacOutput *output)
{
    g_clear_pointer(&output->compressor, archive_write_free);
    if (output->fd >= 0)
        close(output->fd);
    if (output->temporary != NULL)
        g_unlink(output->temporary);
    g_string_free(output->buffer, TRUE);
    g_free(output->temporary);
    g_free(output->target);
    g_free(output->path);
    g_free(output);
}

gboolean lac_output_save(const char *path, const char *contents, gsize length, GError **error)
{
    g_autoptr(LacOutput) output = lac_output_open(path, error);

    if (output == NULL)
        return FALSE;
    g_string_append_len(output->buffer, contents, length);
    return lac_output_commit(output, error);
}
