#include "text/sounds.h"

#include "text/accents.h"

#include <string.h>

/* No letter makes more than two sounds. */
#define MAX_LETTERS (LAC_MAX_SOUNDS / 2)

#define MAX_CONSONANTS 15
#define N_CONSONANT_CLASSES 14

typedef enum {
    ANYWHERE = 0,
    FIRST = 1 << 0,
    NOT_FIRST = 1 << 1,
    LAST = 1 << 2,
    BEFORE_VOWEL = 1 << 3,
    BEFORE_NO_VOWEL = 1 << 4,
    BEFORE_E_I_Y = 1 << 5,
    AFTER_NO_VOWEL = 1 << 6,
} Place;

typedef struct {
    char letters[5];
    char sounds[3];
    guint8 place;
} Rule;

/* For each letter, the rules that start with it, up to an empty one. The first that fits is taken,
 * and a letter that none fits sounds as itself. */
struct LacSoundRules {
    const Rule *of[26];
};

#define RULES(letter, ...)            \
    [(letter) - 'a'] = (const Rule[]) \
    {                                 \
        __VA_ARGS__,                  \
        {                             \
            ""                        \
        }                             \
    }

static const LacSoundRules english = {{
    RULES('a', {"augh", "af", LAST}, {"augh", "o"}, {"au", "o"}, {"aw", "o", BEFORE_NO_VOWEL},
          {"ai", "a"}, {"ay", "a"}, {"ae", "e"}, {"alk", "ok"}, {"alm", "am", BEFORE_NO_VOWEL}),
    RULES('b', {"bt", "t", NOT_FIRST}),
    RULES('c', {"chr", "kr"}, {"chl", "kl"}, {"chn", "kn"}, {"ch", "c"}, {"ck", "k"},
          {"cc", "ks", BEFORE_E_I_Y}, {"ci", "x", NOT_FIRST | BEFORE_VOWEL}, {"ceou", "xu"},
          {"c", "s", BEFORE_E_I_Y}, {"c", "k"}),
    RULES('d', {"dg", "j"}, {"dj", "j"}),
    RULES('e', {"eau", "o"}, {"eigh", "a"}, {"ea", "i"}, {"eu", "u"}, {"ew", "u"}, {"ey", "i"},
          {"ee", "i"}, {"ei", "i"}, {"e", "", NOT_FIRST | LAST}),
    RULES('g', {"gh", "g", FIRST}, {"gh", ""}, {"gn", "n", FIRST}, {"gn", "n", BEFORE_NO_VOWEL},
          {"gm", "m", LAST}, {"gg", "g"}, {"gue", "g", LAST}, {"gu", "g", FIRST | BEFORE_VOWEL},
          {"g", "j", BEFORE_E_I_Y}),
    RULES('h', {"h", "", NOT_FIRST | BEFORE_NO_VOWEL}),
    RULES('i', {"ie", "i"}),
    RULES('k', {"kn", "n", FIRST}),
    RULES('l', {"le", "el", NOT_FIRST | LAST | AFTER_NO_VOWEL}),
    RULES('m', {"mb", "m", LAST}, {"mn", "m", LAST}, {"mn", "n", FIRST}, {"mpt", "mt"}),
    RULES('o', {"ough", "o"}, {"oo", "u"}, {"ous", "us"}, {"oa", "o"}, {"ow", "ou"}),
    RULES('p', {"ph", "f"}, {"pph", "f"}, {"pn", "n", FIRST}, {"ps", "s", FIRST},
          {"pt", "t", FIRST}),
    RULES('q', {"que", "k", LAST}, {"qu", "kw"}, {"q", "k"}),
    RULES('r', {"rh", "r"}),
    RULES('s', {"sch", "sk"}, {"sh", "x"}, {"sci", "x", NOT_FIRST | BEFORE_VOWEL}, {"ssio", "xo"},
          {"sio", "xo", NOT_FIRST}, {"ssur", "xr"}, {"sure", "xr"}, {"stle", "sl"}),
    RULES('t', {"tch", "c"}, {"th", "q"}, {"ti", "x", NOT_FIRST | BEFORE_VOWEL},
          {"tur", "cr", NOT_FIRST | BEFORE_VOWEL}, {"tua", "cu", NOT_FIRST}),
    RULES('u', {"ui", "u"}, {"ue", "u", LAST}),
    RULES('w', {"wr", "r"}, {"wh", "w"}),
    RULES('x', {"x", "z", FIRST}, {"xio", "kx"}, {"xh", "ks"}, {"x", "ks"}),
    RULES('y', {"yoo", "u"}, {"y", "y", FIRST}, {"y", "i"}),
    RULES('z', {"zh", "x"}, {"z", "s", NOT_FIRST}),
}};

static const LacSoundRules german = {{
    RULES('a', {"ai", "ei"}, {"ay", "ei"}, {"ae", "a"}),
    RULES('c', {"chs", "ks"}, {"ch", "k", FIRST}, {"ch", "c"}, {"c", "ts", BEFORE_E_I_Y},
          {"c", "k"}),
    RULES('d', {"dsch", "j"}, {"dt", "t"}, {"d", "t", LAST}),
    RULES('b', {"b", "p", LAST}),
    RULES('g', {"g", "k", LAST}),
    RULES('h', {"h", "", NOT_FIRST | BEFORE_NO_VOWEL}),
    RULES('i', {"ie", "i"}),
    RULES('j', {"j", "y"}),
    RULES('o', {"oi", "eu"}, {"oe", "o"}),
    RULES('p', {"ph", "f"}, {"pf", "f"}),
    RULES('q', {"qu", "kv"}, {"q", "k"}),
    RULES('r', {"rh", "r"}),
    RULES('s', {"sch", "x"}, {"sh", "x"}, {"sp", "xp", FIRST}, {"st", "xt", FIRST}),
    RULES('t', {"th", "t"}, {"tio", "ts"}),
    RULES('u', {"ue", "u"}),
    RULES('v', {"v", "f"}),
    RULES('w', {"w", "v"}),
    RULES('x', {"x", "ks"}),
    RULES('y', {"y", "i"}),
    RULES('z', {"z", "ts"}),
}};

/* What most other languages in Latin letters agree on. */
static const LacSoundRules common = {{
    RULES('c', {"ch", "x"}, {"c", "s", BEFORE_E_I_Y}, {"c", "k"}),
    RULES('e', {"eau", "o"}),
    RULES('g', {"gu", "g", BEFORE_E_I_Y}, {"g", "j", BEFORE_E_I_Y}),
    RULES('h', {"h", ""}),
    RULES('p', {"ph", "f"}),
    RULES('q', {"qu", "k"}, {"q", "k"}),
    RULES('s', {"sch", "x"}, {"sh", "x"}),
    RULES('w', {"w", "v"}),
    RULES('y', {"y", "i"}),
}};

static gboolean is_language(const char *tag, const char *language)
{
    gsize length = strcspn(tag, "-");

    return length == strlen(language) && strncmp(tag, language, length) == 0;
}

const LacSoundRules *lac_sound_rules_for_language(const char *tag)
{
    if (is_language(tag, "en") || is_language(tag, "und"))
        return &english;
    return is_language(tag, "de") ? &german : &common;
}

/* Writes the bare letters of @key, without hyphens and apostrophes. */
static gboolean read_letters(const char *key, char letters[MAX_LETTERS + 1])
{
    guint length = 0;

    for (; *key != '\0'; key = g_utf8_next_char(key)) {
        gunichar letter = (guchar)*key;

        if (letter >= 0x80) {
            letter = g_utf8_get_char(key);
            letter = letter == U'ç' ? 's' : lac_bare_letter(letter);
        }
        if (letter == '-' || letter == '\'')
            continue;
        if (letter < 'a' || letter > 'z' || length == MAX_LETTERS)
            return FALSE;
        letters[length++] = letter;
    }
    letters[length] = '\0';
    return TRUE;
}

static gboolean is_vowel(char letter)
{
    return letter == 'a' || letter == 'e' || letter == 'i' || letter == 'o' || letter == 'u' ||
           letter == 'y';
}

/* The number of letters that @rule takes at @at, or 0 if it does not fit. */
static guint fit(const Rule *rule, const char *at, gboolean first)
{
    guint length = 1;

    for (; rule->letters[length] != '\0'; length++) {
        if (rule->letters[length] != at[length])
            return 0;
    }

    char next = at[length];
    gboolean front = next == 'e' || next == 'i' || next == 'y';
    gboolean vowel = is_vowel(next);
    guint place = (first ? FIRST : NOT_FIRST) | (next == '\0' ? LAST : 0) |
                  (vowel ? BEFORE_VOWEL : BEFORE_NO_VOWEL) | (front ? BEFORE_E_I_Y : 0) |
                  (first || !is_vowel(at[-1]) ? AFTER_NO_VOWEL : 0);
    return (rule->place & ~place) == 0 ? length : 0;
}

guint lac_sounds(const LacSoundRules *rules, const char *key, char sounds[LAC_MAX_SOUNDS + 1])
{
    char letters[MAX_LETTERS + 1] = "";
    guint count = 0;

    if (!read_letters(key, letters))
        letters[0] = '\0';
    for (const char *at = letters; *at != '\0';) {
        const char itself[] = {*at, '\0'};
        const char *made = itself;
        guint taken = 0;

        for (const Rule *rule = rules->of[*at - 'a'];
             taken == 0 && rule != NULL && rule->letters[0] != '\0'; rule++) {
            taken = fit(rule, at, at == letters);
            if (taken > 0)
                made = rule->sounds;
        }
        for (; *made != '\0'; made++) {
            if (count == 0 || sounds[count - 1] != *made)
                sounds[count++] = *made;
        }
        at += MAX(taken, 1);
    }
    sounds[count] = '\0';
    return count;
}

guint64 lac_skeleton(const char *sounds)
{
    /* Of a to z. Vowels, h, w and y have no class. */
    static const guint8 classes[26] = {0, 1, 2,  3,  0,  4,  5,  0, 0, 5, 6, 7, 8,
                                       9, 0, 10, 11, 12, 13, 14, 0, 4, 0, 2, 0, 13};
    guint64 skeleton = 0;

    for (; *sounds != '\0'; sounds++) {
        guint class = classes[*sounds - 'a'];

        if (class == 0 || class == (skeleton & 15))
            continue;
        if (skeleton >> 4 * (MAX_CONSONANTS - 1) != 0)
            return 0;
        skeleton = skeleton << 4 | class;
    }
    return skeleton;
}

static void add_variant(GArray *skeletons, guint64 head, guint shift, guint64 tail)
{
    guint64 variant = head << shift | tail;

    if (variant != 0)
        g_array_append_val(skeletons, variant);
}

void lac_skeleton_add_variants(guint64 skeleton, GArray *skeletons)
{
    for (guint shift = 0;; shift += 4) {
        guint64 head = skeleton >> shift;
        guint64 tail = skeleton - (head << shift);

        for (guint class = 1; class <= N_CONSONANT_CLASSES; class ++) {
            add_variant(skeletons, head << 4 | class, shift, tail);
            if (head != 0 && class != (head & 15))
                add_variant(skeletons, head >> 4 << 4 | class, shift, tail);
        }
        if (head == 0)
            return;
        add_variant(skeletons, head >> 4, shift, tail);
        if (head > 15)
            add_variant(skeletons, head >> 8 << 8 | (head & 15) << 4 | (head >> 4 & 15), shift,
                        tail);
    }
}
