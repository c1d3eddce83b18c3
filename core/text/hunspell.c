#include "base/interner.h"
#include "text/hunspell-private.h"
#include "text/key.h"

#include <hunspell.h>
#include <string.h>

/* Rules of one kind: the key of an affix, to the set of what it replaces in a lemma. */
typedef GHashTable Rules;

struct LacHunspell {
    char *affix_path, *word_path;
    char *encoding;
    LacFolding folding;
    Rules *suffixes, *prefixes;

    GMutex lock; /* Hunspell is not thread-safe */
    Hunhandle *handle;
};

/* Finding a dictionary */

static gboolean is_dictionary(const char *stem)
{
    g_autofree char *affixes = g_strconcat(stem, ".aff", NULL);
    g_autofree char *words = g_strconcat(stem, ".dic", NULL);

    return g_file_test(affixes, G_FILE_TEST_IS_REGULAR) &&
           g_file_test(words, G_FILE_TEST_IS_REGULAR);
}

/* Returns the path without its extension. For "de", de_DE comes before the other regions. */
static char *find_in_folder(const char *folder, const char *tag)
{
    g_autofree char *exact = g_strdelimit(g_strdup(tag), "-", '_');
    g_autofree char *language = g_strndup(tag, strcspn(tag, "-"));
    g_autofree char *region = g_ascii_strup(language, -1);
    g_autofree char *home = g_strconcat(language, "_", region, NULL);
    const char *const names[] = {exact, language, home};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        if (is_dictionary(path))
            return g_steal_pointer(&path);
    }

    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_autofree char *prefix = g_strconcat(language, "_", NULL);
    char *best = NULL;
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
        if (!g_str_has_prefix(name, prefix) || !g_str_has_suffix(name, ".aff"))
            continue;

        g_autofree char *path = g_build_filename(folder, name, NULL);
        path[strlen(path) - strlen(".aff")] = '\0';
        if (is_dictionary(path) && (best == NULL || strcmp(path, best) < 0)) {
            g_free(best);
            best = g_steal_pointer(&path);
        }
    }
    return best;
}

static char *find_dictionary(const char *tag)
{
    const char *chosen = g_getenv("DICPATH");
    g_auto(GStrv) folders = g_strsplit(chosen != NULL ? chosen : "", G_SEARCHPATH_SEPARATOR_S, -1);
    const char *const *system = g_get_system_data_dirs();
    g_autofree char *own = g_build_filename(g_get_user_data_dir(), "hunspell", NULL);
    char *found = NULL;

    for (guint i = 0; found == NULL && folders[i] != NULL; i++)
        found = find_in_folder(folders[i], tag);
    if (found == NULL)
        found = find_in_folder(own, tag);
    for (guint i = 0; found == NULL && system[i] != NULL; i++) {
        g_autofree char *folder = g_build_filename(system[i], "hunspell", NULL);
        found = find_in_folder(folder, tag);
    }
    return found;
}

/* Its affix rules */

static gboolean read_key(const LacHunspell *hunspell, const char *text, gsize length, GString *key)
{
    g_autofree char *utf8 = NULL;

    if (!g_str_equal(hunspell->encoding, "UTF-8")) {
        utf8 = g_convert(text, (gssize)length, "UTF-8", hunspell->encoding, NULL, &length, NULL);
        if (utf8 == NULL)
            return FALSE;
    }
    lac_key(hunspell->folding, utf8 != NULL ? utf8 : text, length, key);
    return TRUE;
}

/* A rule is "SFX flag replaced affix[/flags] condition", where 0 stands for nothing. */
static void add_rule(LacHunspell *hunspell, Rules *rules, const char *replaced, const char *affix,
                     GString *key)
{
    gsize length = strcspn(affix, "/");

    if (!read_key(hunspell, affix, length == 1 && *affix == '0' ? 0 : length, key))
        return;

    GHashTable *set = g_hash_table_lookup(rules, key->str);
    if (set == NULL) {
        set = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        g_hash_table_insert(rules, g_strdup(key->str), set);
    }
    if (read_key(hunspell, replaced, g_str_equal(replaced, "0") ? 0 : strlen(replaced), key))
        g_hash_table_add(set, g_strdup(key->str));
}

static void read_rules(LacHunspell *hunspell, gboolean prefixes)
{
    g_autofree char *contents = NULL;
    g_autoptr(GString) key = g_string_new(NULL);
    char *lines = NULL;

    if (!g_file_get_contents(hunspell->affix_path, &contents, NULL, NULL))
        return;

    char *start = contents + (g_str_has_prefix(contents, "\xef\xbb\xbf") ? 3 : 0);
    for (char *line = strtok_r(start, "\r\n", &lines); line != NULL;
         line = strtok_r(NULL, "\r\n", &lines)) {
        char *fields[4], *rest = NULL;
        guint n = 0;

        while (n < 4 && (fields[n] = strtok_r(n == 0 ? line : NULL, " \t", &rest)) != NULL)
            n++;
        if (n >= 2 && g_str_equal(fields[0], "SET")) {
            g_free(hunspell->encoding);
            hunspell->encoding =
                g_strdup(g_str_equal(fields[1], "microsoft-cp1251") ? "CP1251" : fields[1]);
        }
        /* The heading of a group of rules has Y or N here. */
        if (n < 4 || g_str_equal(fields[2], "Y") || g_str_equal(fields[2], "N"))
            continue;
        if (g_str_equal(fields[0], "SFX"))
            add_rule(hunspell, hunspell->suffixes, fields[2], fields[3], key);
        else if (prefixes && g_str_equal(fields[0], "PFX"))
            add_rule(hunspell, hunspell->prefixes, fields[2], fields[3], key);
    }
}

static Rules *rules_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                 (GDestroyNotify)g_hash_table_unref);
}

static LacHunspell *open_dictionary(const char *tag, gboolean prefixes)
{
    g_autofree char *path = find_dictionary(tag);

    if (path == NULL)
        return NULL;

    LacHunspell *hunspell = g_new0(LacHunspell, 1);
    hunspell->affix_path = g_strconcat(path, ".aff", NULL);
    hunspell->word_path = g_strconcat(path, ".dic", NULL);
    hunspell->encoding = g_strdup("ISO8859-1");
    hunspell->folding = lac_folding_for_language(tag);
    hunspell->suffixes = rules_new();
    hunspell->prefixes = rules_new();
    g_mutex_init(&hunspell->lock);
    read_rules(hunspell, prefixes);
    return hunspell;
}

LacHunspell *lac_hunspell_get(const char *tag, gboolean prefixes)
{
    static GMutex lock;
    static GHashTable *by_tag;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

    if (by_tag == NULL)
        by_tag = g_hash_table_new(g_str_hash, g_str_equal);
    if (!g_hash_table_contains(by_tag, tag))
        g_hash_table_insert(by_tag, g_strdup(tag), open_dictionary(tag, prefixes));
    return g_hash_table_lookup(by_tag, tag);
}

/* Lemmas */

static void undo_suffixes(const LacHunspell *hunspell, const char *key, LacInterner *guesses)
{
    g_autoptr(GString) guess = g_string_new(NULL);

    for (gsize cut = strlen(key); cut > 0; cut--) {
        GHashTable *set = g_hash_table_lookup(hunspell->suffixes, key + cut);
        GHashTableIter iter;
        gpointer replaced;

        if (set == NULL)
            continue;
        for (g_hash_table_iter_init(&iter, set); g_hash_table_iter_next(&iter, &replaced, NULL);) {
            g_string_append_len(g_string_truncate(guess, 0), key, (gssize)cut);
            g_string_append(guess, replaced);
            lac_interner_add(guesses, guess->str, guess->len);
        }
    }
}

/* Adds what the lemmas of @key could be, whatever the rules' conditions. */
static void guess_lemmas(const LacHunspell *hunspell, const char *key, LacInterner *guesses)
{
    undo_suffixes(hunspell, key, guesses);
    for (gsize cut = 1; g_hash_table_size(hunspell->prefixes) > 0 && key[cut] != '\0'; cut++) {
        g_autofree char *prefix = g_strndup(key, cut);
        GHashTable *set = g_hash_table_lookup(hunspell->prefixes, prefix);
        GHashTableIter iter;
        gpointer replaced;

        if (set == NULL)
            continue;
        for (g_hash_table_iter_init(&iter, set); g_hash_table_iter_next(&iter, &replaced, NULL);) {
            g_autofree char *guess = g_strconcat(replaced, key + cut, NULL);
            lac_interner_add(guesses, guess, strlen(guess));
            undo_suffixes(hunspell, guess, guesses);
        }
    }
}

/* Finds the first of Hunspell's lemmas that is among @guesses. */
static gboolean confirm(LacHunspell *hunspell, const char *word, gsize length,
                        const LacInterner *guesses, GString *lemma)
{
    g_autoptr(GString) spelling = g_string_new(NULL);
    g_autofree char *encoded = g_convert(lac_spelling(word, length, spelling), -1,
                                         hunspell->encoding, "UTF-8", NULL, NULL, NULL);
    gboolean found = FALSE;
    char **lemmas = NULL;

    if (encoded == NULL)
        return FALSE;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&hunspell->lock);
    if (hunspell->handle == NULL) {
        /* Hunspell 1.7.1 fills one table for all its dictionaries, without a lock. */
        static GMutex creating;

        g_mutex_lock(&creating);
        hunspell->handle = Hunspell_create(hunspell->affix_path, hunspell->word_path);
        g_mutex_unlock(&creating);
    }

    int count = Hunspell_stem(hunspell->handle, &lemmas, encoded);
    for (int i = 0; i < count && !found; i++) {
        found = read_key(hunspell, lemmas[i], strlen(lemmas[i]), lemma) &&
                lac_interner_find(guesses, lemma->str, lemma->len) != LAC_NONE;
    }
    Hunspell_free_list(hunspell->handle, &lemmas, count);
    return found;
}

gboolean lac_hunspell_lemma(LacHunspell *hunspell, const char *word, gsize length,
                            LacLemmaFilter wanted, gpointer data, GString *lemma)
{
    g_auto(LacInterner) guesses = LAC_INTERNER_INIT;
    g_auto(LacInterner) kept = LAC_INTERNER_INIT;
    const char *key = lac_key(hunspell->folding, word, length, lemma);

    if (*key == '\0' || !g_utf8_validate_len(word, length, NULL))
        return FALSE;
    guess_lemmas(hunspell, key, &guesses);
    for (guint32 i = 0; i < guesses.pool.strings.count; i++) {
        const char *guess = lac_strings_get(&guesses.pool.strings, i);
        guint32 guess_length = lac_strings_length(&guesses.pool.strings, i);

        if (!g_str_equal(guess, key) && wanted(guess, guess_length, data))
            lac_interner_add(&kept, guess, guess_length);
    }
    return kept.pool.strings.count > 0 && confirm(hunspell, word, length, &kept, lemma);
}
