#include "formats/stream.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>
#include <zlib.h>

#define BLOCK_BYTES 65536

typedef enum {
    PLAIN,
    GZIP,
    XZ,
    MEMBER,
} Packing;

struct LacStream {
    const char *name;
    int fd;
    guint64 size; /* of the file */
    guint64 produced;
    Packing packing;
    char *member;
    gzFile gzip;
    struct archive *archive;
};

static LacStream *new_stream(const char *name)
{
    LacStream *stream = g_new0(LacStream, 1);

    stream->name = name;
    stream->fd = -1;
    return stream;
}

int lac_open_temporary(GError **error)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "lacuna-XXXXXX", NULL);
    int fd = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);

    if (fd < 0)
        lac_fail_errno(error, path, errno);
    else
        g_unlink(path);
    return fd;
}

static gboolean open_spool(LacStream *stream, GError **error)
{
    stream->fd = lac_open_temporary(error);
    return stream->fd >= 0;
}

static gboolean append_to_spool(LacStream *stream, const char *bytes, gsize size, GError **error)
{
    for (gsize done = 0; done < size;) {
        gssize count = write(stream->fd, bytes + done, size - done);

        if (count < 0 && errno != EINTR)
            return lac_fail_errno(error, g_get_tmp_dir(), errno);
        done += MAX(count, 0);
    }
    stream->size += size;
    return TRUE;
}

static gboolean spool(LacStream *stream, LacStream *source, GError **error)
{
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    gssize count;

    if (!open_spool(stream, error))
        return FALSE;
    while ((count = lac_stream_read(source, block, BLOCK_BYTES, NULL, error)) > 0) {
        if (!append_to_spool(stream, block, count, error))
            return FALSE;
    }
    return count == 0;
}

static gboolean fail_damaged(LacStream *stream, GError **error)
{
    return lac_fail(error, LAC_ERROR_DAMAGED,
                    _("%s: The compressed data is damaged or cut short. Get a new copy."),
                    stream->name);
}

static gboolean find_member(LacStream *stream, GError **error)
{
    struct archive_entry *entry;
    int status;

    while ((status = archive_read_next_header(stream->archive, &entry)) == ARCHIVE_OK ||
           status == ARCHIVE_WARN) {
        const char *path = archive_entry_pathname(entry);

        if (stream->member == NULL ||
            (path != NULL && g_ascii_strcasecmp(path, stream->member) == 0))
            return TRUE;
    }
    if (status != ARCHIVE_EOF || stream->member == NULL)
        return fail_damaged(stream, error);
    return lac_fail(error, LAC_ERROR_FORMAT, _("%s: The archive lacks its part “%s”."),
                    stream->name, stream->member);
}

static void close_unpackers(LacStream *stream)
{
    g_clear_pointer(&stream->gzip, gzclose);
    g_clear_pointer(&stream->archive, archive_read_free);
}

gboolean lac_stream_rewind(LacStream *stream, GError **error)
{
    close_unpackers(stream);
    stream->produced = 0;
    if (lseek(stream->fd, 0, SEEK_SET) < 0)
        return lac_fail_errno(error, stream->name, errno);
    if (stream->packing == PLAIN)
        return TRUE;
    if (stream->packing == GZIP) {
        stream->gzip = gzdopen(fcntl(stream->fd, F_DUPFD_CLOEXEC, 0), "rb");
        return stream->gzip != NULL || lac_fail_errno(error, stream->name, errno);
    }

    stream->archive = archive_read_new();
    if (stream->packing == XZ) {
        archive_read_support_filter_xz(stream->archive);
        archive_read_support_format_raw(stream->archive);
    } else {
        archive_read_support_format_zip_seekable(stream->archive);
    }
    if (archive_read_open_fd(stream->archive, stream->fd, BLOCK_BYTES) != ARCHIVE_OK)
        return fail_damaged(stream, error);
    return find_member(stream, error);
}

static Packing packing_of(int fd)
{
    char magic[6] = "";

    if (pread(fd, magic, sizeof magic, 0) < 3)
        return PLAIN;
    if (memcmp(magic, "\x1f\x8b\x08", 3) == 0)
        return GZIP;
    return memcmp(magic, "\3757zXZ", 6) == 0 ? XZ : PLAIN;
}

LacStream *lac_stream_open(const char *path, const char *name, GError **error)
{
    g_autoptr(LacStream) stream = new_stream(name);
    gboolean standard = g_str_equal(path, "-");
    GStatBuf status;

    stream->fd =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : g_open(path, O_RDONLY | O_CLOEXEC, 0);
    if (stream->fd < 0 || fstat(stream->fd, &status) != 0) {
        lac_fail_errno(error, name, errno);
        return NULL;
    }
    if (S_ISCHR(status.st_mode) && !isatty(stream->fd)) {
        lac_fail(error, LAC_ERROR_FORMAT, _("%s: This is a device, not a file."), name);
        return NULL;
    }
    if (S_ISREG(status.st_mode)) {
        stream->size = status.st_size;
    } else {
        g_autoptr(LacStream) source = g_steal_pointer(&stream);

        stream = new_stream(name);
        if (!spool(stream, source, error))
            return NULL;
    }
    stream->packing = packing_of(stream->fd);
    return lac_stream_rewind(stream, error) ? g_steal_pointer(&stream) : NULL;
}

LacStream *lac_stream_open_text(const char *text, const char *name, GError **error)
{
    g_autoptr(LacStream) stream = new_stream(name);

    if (!open_spool(stream, error) || !append_to_spool(stream, text, strlen(text), error))
        return NULL;
    return lac_stream_rewind(stream, error) ? g_steal_pointer(&stream) : NULL;
}

LacStream *lac_stream_open_member(LacStream *zip, const char *member, GError **error)
{
    g_autoptr(LacStream) stream = new_stream(zip->name);

    if (zip->packing == PLAIN) {
        stream->fd = fcntl(zip->fd, F_DUPFD_CLOEXEC, 0);
        stream->size = zip->size;
    } else if (!lac_stream_rewind(zip, error) || !spool(stream, zip, error)) {
        return NULL;
    }
    stream->packing = MEMBER;
    stream->member = g_strdup(member);
    return lac_stream_rewind(stream, error) ? g_steal_pointer(&stream) : NULL;
}

void lac_stream_free(LacStream *stream)
{
    close_unpackers(stream);
    if (stream->fd >= 0)
        close(stream->fd);
    g_free(stream->member);
    g_free(stream);
}

static gssize read_some(LacStream *stream, char *buffer, gsize size, GError **error)
{
    gssize count;

    if (stream->packing == PLAIN) {
        count = TEMP_FAILURE_RETRY(read(stream->fd, buffer, size));
        if (count < 0)
            lac_fail_errno(error, stream->name, errno);
        return count;
    }

    int status = Z_OK;

    if (stream->packing == GZIP) {
        count = gzread(stream->gzip, buffer, MIN(size, G_MAXINT));
        gzerror(stream->gzip, &status);
    } else {
        count = archive_read_data(stream->archive, buffer, size);
    }
    if (count >= 0 && status == Z_OK)
        return count;
    fail_damaged(stream, error);
    return -1;
}

gboolean lac_stream_admit(const LacStream *stream, guint64 size, gboolean packed, GError **error)
{
    guint64 limit = LAC_MAX_INPUT_BYTES;

    if (packed)
        limit = CLAMP(stream->size * LAC_MAX_EXPANSION, LAC_FREE_EXPANSION_BYTES, limit);
    if (size <= limit)
        return TRUE;

    g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
    return lac_fail(error, LAC_ERROR_LIMIT,
                    _("%s: The file unpacks to more than %s, which is the limit for its size."),
                    stream->name, most);
}

gssize lac_stream_read(LacStream *stream, char *buffer, gsize size, LacProgress *progress,
                       GError **error)
{
    gsize done = 0;

    while (done < size) {
        gssize count = read_some(stream, buffer + done, size - done, error);

        if (count < 0)
            return -1;
        if (count == 0)
            break;
        done += count;
    }
    stream->produced += done;

    guint64 position = stream->packing == PLAIN || progress == NULL
                           ? stream->produced
                           : (guint64)lseek(stream->fd, 0, SEEK_CUR);

    if (!lac_stream_admit(stream, stream->produced, stream->packing != PLAIN, error) ||
        !lac_progress_report(progress, position, stream->size, error))
        return -1;
    return done;
}
