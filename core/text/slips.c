#include "text/slips.h"

#include "text/accents.h"

#include <string.h>

enum {
    VOWEL = 1 << 0,
    WEAK = 1 << 1,
    SEPARATOR = 1 << 2,
    MARK = 1 << 3,
    FIRST_SOUND_GROUP = 1 << 4, /* then a bit for each group */
};

#define SOUND_GROUPS (~(FIRST_SOUND_GROUP - 1))

/* A key's number counts half keys, because each row starts half a key right of the one above. */
#define ROW_STEP 64

static LacLetter known_letters[LAC_ACCENTS_END];

static void add_trait(const char *letters, guint trait)
{
    for (; *letters != '\0'; letters = g_utf8_next_char(letters))
        known_letters[g_utf8_get_char(letters)].traits |= trait;
}

static void add_keyboard(const char *top, const char *middle, const char *bottom)
{
    const char *const rows[] = {top, middle, bottom};

    for (guint row = 0; row < G_N_ELEMENTS(rows); row++) {
        guint key = (row + 1) * ROW_STEP + row;

        for (const char *at = rows[row]; *at != '\0'; at = g_utf8_next_char(at), key += 2)
            known_letters[g_utf8_get_char(at)].key = key;
    }
}

static gpointer learn_letters(gpointer unused)
{
    static const char *const sound_groups[] = {"ckqкг", "cszзс", "xcs", "dtдт", "bpбп", "fvфв",
                                               "vw",    "gjжш",  "gk",  "mn",   "iy",   "qt"};

    add_trait("aeiouyαεηιουωаеиоуыэюяі", VOWEL);
    add_trait("hwyrnьъ", WEAK);
    add_trait(" -'", SEPARATOR);
    for (guint i = 0; i < G_N_ELEMENTS(sound_groups); i++)
        add_trait(sound_groups[i], FIRST_SOUND_GROUP << i);
    add_keyboard("qwertyuiop", "asdfghjkl", "zxcvbnm");
    add_keyboard("йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю");
    add_keyboard(";ςερτυθιοπ", "ασδφγηξκλ", "ζχψωβνμ");
    return NULL;
}

gboolean lac_letters_set(LacLetters *letters, const char *key)
{
    static GOnce once = G_ONCE_INIT;

    g_once(&once, learn_letters, NULL);
    for (letters->length = 0; *key != '\0'; key = g_utf8_next_char(key)) {
        if (letters->length == LAC_MAX_SLIP_LETTERS)
            return FALSE;

        gboolean ascii = (guchar)*key < 0x80;
        gunichar character = ascii ? (guchar)*key : g_utf8_get_char(key);
        gunichar bare = ascii ? character : lac_bare_letter(character);
        LacLetter letter = known_letters[bare < LAC_ACCENTS_END ? bare : 0];

        letter.character = character;
        letter.bare = bare;
        if (!ascii && g_unichar_get_script(character) == G_UNICODE_SCRIPT_INHERITED)
            letter.traits = MARK;
        letters->letters[letters->length++] = letter;
    }
    return TRUE;
}

static gboolean are_neighbours(const LacLetter *a, const LacLetter *b)
{
    int apart = ABS(a->key - b->key);

    return a->key != 0 && b->key != 0 && (apart == 2 || ABS(apart - ROW_STEP) == 1);
}

/* The letter @offset places from letter @i, or one that is like no other. */
static const LacLetter *beside(const LacLetters *word, guint i, int offset)
{
    static const LacLetter nothing = {0};

    return i + offset < word->length ? &word->letters[i + offset] : &nothing;
}

static gboolean is_echo(const LacLetters *word, guint i)
{
    for (int offset = -3; offset <= 3; offset++) {
        if (offset != 0 && beside(word, i, offset)->bare == word->letters[i].bare)
            return TRUE;
    }
    return FALSE;
}

static int cheaper(int cost, gboolean applies, int other)
{
    return applies && other < cost ? other : cost;
}

static int cost_of_missing(const int *costs, const LacLetters *meant, guint i)
{
    const LacLetter *letter = &meant->letters[i];
    int cost = costs[LAC_SLIP_MISSING];

    if (letter->traits & (MARK | SEPARATOR))
        return costs[letter->traits & MARK ? LAC_SLIP_ACCENT : LAC_SLIP_SEPARATOR];
    if (beside(meant, i, -1)->bare == letter->bare)
        return costs[LAC_SLIP_MISSING_DOUBLE];
    cost = cheaper(cost, letter->traits & VOWEL, costs[LAC_SLIP_MISSING_VOWEL]);
    cost = cheaper(cost, letter->traits & WEAK, costs[LAC_SLIP_MISSING_WEAK]);
    return cost + (i == 0 ? costs[LAC_SLIP_AT_START] : 0) +
           (i + 1 == meant->length ? costs[LAC_SLIP_MISSING_AT_END] : 0);
}

static int cost_of_extra(const int *costs, const LacLetters *typed, guint i)
{
    const LacLetter *letter = &typed->letters[i];
    int cost = costs[LAC_SLIP_EXTRA];

    if (letter->traits & (MARK | SEPARATOR))
        return costs[letter->traits & MARK ? LAC_SLIP_ACCENT : LAC_SLIP_SEPARATOR];
    if (beside(typed, i, -1)->bare == letter->bare)
        return costs[LAC_SLIP_EXTRA_DOUBLE];
    cost = cheaper(cost, letter->traits & VOWEL, costs[LAC_SLIP_EXTRA_VOWEL]);
    cost = cheaper(cost, is_echo(typed, i), costs[LAC_SLIP_EXTRA_ECHO]);
    cost = cheaper(cost,
                   are_neighbours(letter, beside(typed, i, -1)) ||
                       are_neighbours(letter, beside(typed, i, 1)),
                   costs[LAC_SLIP_EXTRA_KEY]);
    return cost + (i == 0 ? costs[LAC_SLIP_AT_START] : 0) +
           (i + 1 == typed->length ? costs[LAC_SLIP_EXTRA_AT_END] : 0);
}

/* @cost is that of this typed letter in place of an unrelated one. */
static int cost_of_wrong(const int *costs, int cost, const LacLetter *typed, const LacLetter *meant)
{
    guint shared = typed->traits & meant->traits;

    cost = cheaper(cost, shared & VOWEL, costs[LAC_SLIP_WRONG_VOWEL]);
    cost = cheaper(cost, shared & SOUND_GROUPS, costs[LAC_SLIP_WRONG_SOUND]);
    cost = cheaper(cost, shared & SEPARATOR, costs[LAC_SLIP_SEPARATOR]);
    return cheaper(cost, are_neighbours(typed, meant), costs[LAC_SLIP_WRONG_KEY]);
}

/* Cell [i][j] is the cost of typing the first i letters for the first j that were meant. */
typedef int Table[LAC_MAX_SLIP_LETTERS + 1][LAC_MAX_SLIP_LETTERS + 1];

/* The cheapest way to a cell by a slip of several letters, of which @a and @b are the last. */
static int cost_of_shuffle(const int *costs, Table table, guint i, guint j, const LacLetter *a,
                           const LacLetter *b)
{
    int cost = G_MAXINT;

    if (i >= 2 && j >= 2 && a->bare == b[-1].bare && a[-1].bare == b->bare)
        cost = table[i - 2][j - 2] + costs[LAC_SLIP_SWAP];
    if (i >= 2 && b->character != b->bare && a[-1].character == b->bare &&
        a->character == lac_second_letter(b->character))
        cost = MIN(cost, table[i - 2][j - 1] + costs[LAC_SLIP_ACCENT]);
    if (i < 3 || j < 3)
        return cost;

    int before = table[i - 3][j - 3];
    if (a->bare == b[-2].bare) {
        cost = cheaper(cost, a[-2].bare == b->bare && a[-1].bare == b[-1].bare,
                       before + costs[LAC_SLIP_SWAP_ACROSS]);
        cost = cheaper(cost, a[-2].bare == b[-1].bare && a[-1].bare == b->bare,
                       before + costs[LAC_SLIP_MOVE]);
    }
    return cheaper(cost, a[-2].bare == b->bare && a[-1].bare == b[-2].bare && a->bare == b[-1].bare,
                   before + costs[LAC_SLIP_MOVE]);
}

int lac_slips_cost(const int costs[LAC_N_SLIPS], const LacLetters *typed, const LacLetters *meant,
                   int limit)
{
    Table table;
    int missing[LAC_MAX_SLIP_LETTERS];

    table[0][0] = 0;
    for (guint j = 0; j < meant->length; j++) {
        missing[j] = cost_of_missing(costs, meant, j);
        table[0][j + 1] = table[0][j] + missing[j];
    }
    /* Every series of slips passes through one of the latest three rows. */
    const int shuffle = MIN(costs[LAC_SLIP_SWAP_ACROSS], costs[LAC_SLIP_MOVE]);
    int least[3] = {0, G_MAXINT / 2, G_MAXINT / 2};
    for (guint i = 1; i <= typed->length; i++) {
        const LacLetter *a = &typed->letters[i - 1];
        int extra = cost_of_extra(costs, typed, i - 1);
        int wrong =
            cheaper(costs[LAC_SLIP_WRONG], is_echo(typed, i - 1), costs[LAC_SLIP_WRONG_ECHO]);

        least[2] = least[1];
        least[1] = least[0];
        least[0] = table[i][0] = table[i - 1][0] + extra;
        for (guint j = 1; j <= meant->length; j++) {
            const LacLetter *b = &meant->letters[j - 1];
            int cost = table[i - 1][j - 1];

            if (a->bare == b->bare)
                cost += a->character != b->character ? costs[LAC_SLIP_ACCENT] : 0;
            else if (cost <= limit)
                cost += cost_of_wrong(costs, wrong, a, b) +
                        (j == 1 ? costs[LAC_SLIP_AT_START] : 0) +
                        (j == meant->length ? costs[LAC_SLIP_WRONG_AT_END] : 0);
            cost = MIN(cost, MIN(table[i - 1][j] + extra, table[i][j - 1] + missing[j - 1]));

            int shuffled = cost_of_shuffle(costs, table, i, j, a, b);
            table[i][j] = MIN(cost, shuffled);
            least[0] = MIN(least[0], table[i][j]);
        }
        if (least[0] > limit && least[1] > limit && least[2] + shuffle > limit)
            return limit + 1;
    }
    return table[typed->length][meant->length];
}
