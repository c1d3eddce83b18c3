#include "lexicon/cache-private.h"

#include "text/key.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unicode/uvernum.h>
#include <unistd.h>
#include <xxhash.h>

#define DEFAULT_LIMIT_MB 2048
#define MAX_ENTRIES 200
#define STATE_DIGITS 16
#define SEAL_BYTES 160

/* Keys depend on our rules and on ICU's Unicode version. Reading it back checks the byte order. */
#define MAGIC \
    (G_GUINT64_CONSTANT(0x4c61637500000000) | LAC_KEY_VERSION << 16 | U_ICU_VERSION_MAJOR_NUM)

/* One cache line, which keeps the block aligned. */
typedef struct {
    guint64 magic, state, name, checksum;
    guint64 unused[4];
} Header;

static char *cache_path(const char *name)
{
    return g_build_filename(g_get_user_cache_dir(), "lacuna", name, NULL);
}

static char *block_path(guint64 state, const char *name)
{
    g_autofree char *relative = g_strdup_printf("%016" G_GINT64_MODIFIER "x/%s", state, name);

    return cache_path(relative);
}

/* Seals */

gboolean lac_same_stamp(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino &&
           one->st_size == other->st_size &&
           memcmp(&one->st_mtim, &other->st_mtim, sizeof one->st_mtim) == 0 &&
           memcmp(&one->st_ctim, &other->st_ctim, sizeof one->st_ctim) == 0;
}

/* Unsynced data can be lost in a crash while the times survive, so a seal lasts for one boot. */
static gpointer read_boot_id(gpointer unused)
{
    char *id = NULL;

    g_file_get_contents("/proc/sys/kernel/random/boot_id", &id, NULL, NULL);
    return id != NULL ? id : g_strdup("");
}

static void describe(const struct stat *file, char seal[SEAL_BYTES])
{
    static GOnce boot = G_ONCE_INIT;

    memset(seal, 0, SEAL_BYTES);
    g_snprintf(seal, SEAL_BYTES, "%jx %jx %jx.%lx %jx.%lx %s", (uintmax_t)file->st_ino,
               (uintmax_t)file->st_size, (uintmax_t)file->st_mtim.tv_sec, file->st_mtim.tv_nsec,
               (uintmax_t)file->st_ctim.tv_sec, file->st_ctim.tv_nsec,
               (const char *)g_once(&boot, read_boot_id, NULL));
}

static gboolean seal_holds(const char *path, const struct stat *file)
{
    g_autofree char *found = NULL;
    gsize length = 0;
    char expected[SEAL_BYTES];

    describe(file, expected);
    return g_file_get_contents(path, &found, &length, NULL) && length == SEAL_BYTES &&
           memcmp(found, expected, SEAL_BYTES) == 0;
}

static void write_seal(const char *path, const struct stat *file)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    char seal[SEAL_BYTES];

    if (fd < 0)
        return;
    describe(file, seal);
    if (write(fd, seal, SEAL_BYTES) != SEAL_BYTES || ftruncate(fd, SEAL_BYTES) != 0)
        g_unlink(path);
    close(fd);
}

/* Making room */

typedef struct {
    char *path;
    gint64 used;
    guint64 size;
} Entry;

/* Returns the bytes of a file, or of the files in a folder, which it removes if @erase is set. */
static guint64 visit(const char *path, const struct stat *status, gboolean erase)
{
    g_autoptr(GDir) folder = S_ISDIR(status->st_mode) ? g_dir_open(path, 0, NULL) : NULL;
    guint64 size = folder == NULL ? status->st_size : 0;

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        struct stat file;
        if (lstat(child, &file) == 0)
            size += file.st_size;
        if (erase)
            g_unlink(child);
    }
    if (erase)
        g_remove(path);
    return size;
}

static void erase_entry(const char *path)
{
    struct stat status;

    if (lstat(path, &status) == 0)
        visit(path, &status, TRUE);
}

static int compare_newest_first(gconstpointer one, gconstpointer other)
{
    gint64 a = ((const Entry *)one)->used;
    gint64 b = ((const Entry *)other)->used;

    return (a < b) - (a > b);
}

/* Removes what was used longest ago. The entry @keep stays, however large. */
static void trim(const char *keep)
{
    const char *setting = g_getenv("LACUNA_CACHE_MB");
    guint64 limit = (setting != NULL ? g_ascii_strtoull(setting, NULL, 10) : DEFAULT_LIMIT_MB)
                    << 20;
    g_autofree char *root = cache_path(NULL);
    g_autoptr(GDir) folder = g_dir_open(root, 0, NULL);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    guint64 total = 0;

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *path = cache_path(name);
        struct stat status;
        if (lstat(path, &status) != 0)
            continue;

        Entry entry = {NULL, status.st_mtim.tv_sec * 1000000000 + status.st_mtim.tv_nsec,
                       visit(path, &status, FALSE)};
        if (strcmp(path, keep) == 0)
            entry.used = G_MAXINT64;
        entry.path = g_steal_pointer(&path);
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, compare_newest_first);
    for (guint i = 0; i < entries->len; i++) {
        Entry *entry = &g_array_index(entries, Entry, i);
        if (i > 0 && (total + entry->size > limit || i >= MAX_ENTRIES))
            erase_entry(entry->path);
        else
            total += entry->size;
        g_free(entry->path);
    }
}

void lac_cache_forget(guint64 state)
{
    g_autofree char *folder = block_path(state, "");

    erase_entry(folder);
}

GArray *lac_cache_states(void)
{
    GArray *states = g_array_new(FALSE, FALSE, sizeof(guint64));
    g_autofree char *root = cache_path(NULL);
    g_autoptr(GDir) folder = g_dir_open(root, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        guint64 state = 0;
        if (strlen(name) == STATE_DIGITS &&
            g_ascii_string_to_unsigned(name, 16, 0, G_MAXUINT64, &state, NULL))
            g_array_append_val(states, state);
    }
    return states;
}

/* Lexicon files */

static char *lexicon_seal_path(const struct stat *file)
{
    g_autofree char *name =
        g_strdup_printf("%jx-%jx.seal", (uintmax_t)file->st_dev, (uintmax_t)file->st_ino);

    return cache_path(name);
}

gboolean lac_cache_is_sealed(const struct stat *file)
{
    g_autofree char *path = lexicon_seal_path(file);

    return seal_holds(path, file);
}

void lac_cache_seal(const struct stat *file)
{
    g_autofree char *root = cache_path(NULL);
    g_autofree char *path = lexicon_seal_path(file);

    if (g_mkdir_with_parents(root, 0700) == 0)
        write_seal(path, file);
}

/* Blocks */

static Header header_for(guint64 state, const char *name, guint64 checksum)
{
    return (Header){MAGIC, state, XXH3_64bits(name, strlen(name)), checksum};
}

GBytes *lac_cache_load(guint64 state, const char *name)
{
    g_autofree char *path = block_path(state, name);
    g_autofree char *seal = g_strconcat(path, ".seal", NULL);
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;

    if (fd < 0)
        return NULL;

    gboolean usable = fstat(fd, &status) == 0 && status.st_size >= (off_t)sizeof(Header);
    g_autoptr(GMappedFile) file = usable ? g_mapped_file_new_from_fd(fd, FALSE, NULL) : NULL;
    close(fd);
    if (file == NULL)
        return NULL;

    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    const Header *found = g_bytes_get_data(bytes, NULL);
    gsize size = g_bytes_get_size(bytes) - sizeof(Header);
    gboolean sealed = seal_holds(seal, &status);
    Header expected =
        header_for(state, name, sealed ? found->checksum : XXH3_64bits(found + 1, size));
    if (memcmp(found, &expected, sizeof expected) != 0)
        return NULL;
    if (!sealed)
        write_seal(seal, &status);

    g_autofree char *folder = g_path_get_dirname(path);
    utimensat(AT_FDCWD, folder, NULL, 0);
    return g_bytes_new_from_bytes(bytes, sizeof(Header), size);
}

static gboolean write_all(int fd, gconstpointer data, gsize size)
{
    for (const char *next = data; size > 0;) {
        gssize written = write(fd, next, size);
        if (written < 0 && errno != EINTR)
            return FALSE;
        next += MAX(written, 0);
        size -= MAX(written, 0);
    }
    return TRUE;
}

GBytes *lac_cache_save(guint64 state, const char *name, GBytes *block)
{
    g_autofree char *path = block_path(state, name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_strconcat(path, ".XXXXXX", NULL);
    g_autofree char *seal = g_strconcat(path, ".seal", NULL);
    int fd = g_mkdir_with_parents(folder, 0700) == 0 ? mkostemp(temporary, O_CLOEXEC) : -1;

    if (fd < 0)
        return g_bytes_ref(block);

    /* Clocks tick coarsely. With an older time, even a write in the same tick shows. */
    const struct timespec earlier[2] = {{.tv_nsec = UTIME_OMIT}, {.tv_sec = time(NULL) - 2}};
    gsize size = 0;
    gconstpointer data = g_bytes_get_data(block, &size);
    Header header = header_for(state, name, XXH3_64bits(data, size));
    struct stat status;
    if (write_all(fd, &header, sizeof header) && write_all(fd, data, size) &&
        futimens(fd, earlier) == 0 && g_rename(temporary, path) == 0 && fstat(fd, &status) == 0)
        write_seal(seal, &status);
    else
        g_unlink(temporary);
    close(fd);
    trim(folder);

    GBytes *mapped = lac_cache_load(state, name);
    return mapped != NULL ? mapped : g_bytes_ref(block);
}
