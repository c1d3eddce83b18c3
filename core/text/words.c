#include "text/words.h"

#include "text/character-private.h"
#include "text/neutral-private.h"

#define KEY_SLACK 32

typedef struct {
    LacFolding folding;
    const char *text, *end;
    char *key;
    guint8 *boundaries;
    guint32 byte, character, key_byte; /* the position, three ways */
} Cursor;

static void reserve_key(LacWords *words, gsize length)
{
    gsize needed = length * LAC_KEY_GROWTH + KEY_SLACK;

    if (needed <= words->key_capacity)
        return;
    words->key_capacity = MAX(needed, 1024);
    g_free(words->key);
    g_free(words->boundaries);
    words->key = g_malloc0(words->key_capacity);
    words->boundaries = g_malloc0(words->key_capacity);
    words->key_length = 0;
}

static inline const char *here(const Cursor *at)
{
    return at->text + at->byte;
}

/* Writes the cluster's key, but does not move. */
static inline LacCluster peek(const Cursor *at)
{
    const char *text = here(at);
    char *key = at->key + at->key_byte;

    if (*text == ' ')
        return (LacCluster){LAC_CLASS_SPACE, FALSE, 1, 1, 0};
    return lac_read_cluster(at->folding, text, at->end, key);
}

static inline void advance(Cursor *at, LacCluster cluster)
{
    at->byte += cluster.bytes;
    at->character += cluster.characters;
    at->key_byte += cluster.key_bytes;
    if (cluster.class == LAC_CLASS_SPACE && at->key_byte > 0 && at->key[at->key_byte - 1] != ' ')
        at->key[at->key_byte++] = ' ';
}

static inline void end_word(const Cursor *at, LacWord *word)
{
    word->key_end = at->key_byte;
    word->byte_end = at->byte;
    word->end = at->character;
}

static inline void read_letters(Cursor *at, LacWord *word)
{
    gboolean lowercase = FALSE;

    for (;;) {
        gsize n =
            lac_fold_ascii(at->folding, here(at), at->end, at->key + at->key_byte, &lowercase);
        if (n > 0) {
            advance(at, (LacCluster){LAC_CLASS_LETTER, FALSE, n, n, n});
            end_word(at, word);
        }
        if (here(at) == at->end)
            break;

        LacCluster cluster = peek(at);
        if (cluster.class < LAC_CLASS_LETTER && cluster.class != LAC_CLASS_IGNORED)
            break;
        advance(at, cluster);
        lowercase |= cluster.lowercase;
        if (cluster.class != LAC_CLASS_IGNORED)
            end_word(at, word);
    }
    word->flags |= lowercase ? LAC_WORD_LOWERCASE : 0;
}

static void read_neutral(Cursor *at, LacWord *word, gsize length)
{
    for (gsize stop = at->byte + length; at->byte < stop;)
        advance(at, peek(at));
    end_word(at, word);
    word->flags |= LAC_WORD_NEUTRAL;
}

static gsize neutral_length(const Cursor *at, LacClass class, gboolean has_addresses)
{
    gsize length = 0;

    if (class == LAC_CLASS_SYMBOL)
        return lac_markup_length(here(at), at->end, at->byte > 0 && g_ascii_isdigit(here(at)[-1]));
    if (class >= LAC_CLASS_LETTER && has_addresses)
        length = lac_address_length(here(at), at->end);
    return class == LAC_CLASS_DIGIT && length == 0 ? lac_number_length(here(at), at->end) : length;
}

static gboolean may_hold_address(const char *text, gsize length)
{
    const char *end = text + length;

    if (memchr(text, '@', length) != NULL || memchr(text, ':', length) != NULL)
        return TRUE;
    for (const char *dot = text; (dot = memchr(dot, '.', end - dot)) != NULL; dot++) {
        if (dot > text && dot[-1] == 'w')
            return TRUE;
    }
    return FALSE;
}

static inline LacWord *begin_word(LacWords *words, const Cursor *at, guint32 flags)
{
    if (G_UNLIKELY(words->n_words == words->word_capacity)) {
        words->word_capacity = MAX(words->word_capacity * 2, 64);
        words->words = g_renew(LacWord, words->words, words->word_capacity);
    }

    LacWord *word = &words->words[words->n_words++];
    *word = (LacWord){
        .key_start = at->key_byte, .byte_start = at->byte, .start = at->character, .flags = flags};
    return word;
}

void lac_words_split(LacWords *words, LacFolding folding, const char *text, gsize length)
{
    g_return_if_fail(length <= LAC_MAX_TEXT_BYTES);

    reserve_key(words, length);
    memset(words->boundaries, 0, words->key_length + 2);
    words->n_words = 0;

    Cursor at = {folding, text, text + length, words->key, words->boundaries};
    gboolean has_addresses = may_hold_address(text, length);
    guint32 pause = 0;
    while (at.byte < length) {
        at.boundaries[at.key_byte] = 1;

        LacCluster cluster =
            g_ascii_isalpha(*here(&at)) ? (LacCluster){LAC_CLASS_LETTER} : peek(&at);
        gsize neutral = neutral_length(&at, cluster.class, has_addresses);
        if (neutral == 0 && cluster.class < LAC_CLASS_UNSPACED) {
            pause |= cluster.class == LAC_CLASS_SYMBOL ? LAC_WORD_AFTER_PAUSE : 0;
            advance(&at, cluster);
            continue;
        }

        LacWord *word = begin_word(words, &at, pause);
        pause = 0;
        if (neutral > 0) {
            read_neutral(&at, word, neutral);
        } else if (cluster.class == LAC_CLASS_UNSPACED) {
            advance(&at, cluster);
            end_word(&at, word);
            word->flags |= LAC_WORD_UNSPACED;
        } else {
            read_letters(&at, word);
        }
    }

    words->key_length = at.key_byte - (at.key_byte > 0 && at.key[at.key_byte - 1] == ' ');
    words->key[words->key_length] = '\0';
    words->boundaries[words->key_length] = 1;
}

void lac_words_clear(LacWords *words)
{
    g_free(words->key);
    g_free(words->boundaries);
    g_free(words->words);
    *words = (LacWords){0};
}
