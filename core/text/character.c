#include "text/character-private.h"

#include <stdatomic.h>
#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/uscript.h>
#include <unicode/ustring.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

/* Longer runs of marks are cut, as Unicode's stream-safe format does. */
#define MAX_CLUSTER 31
#define CLUSTER_UNITS (MAX_CLUSTER * 2 * LAC_KEY_GROWTH)

/* The facts about a character: its key if that is one character, its class, and these flags. */
enum {
    FOLDED_MASK = 0x1fffff,
    CLASS_SHIFT = 21,
    KNOWN = 1 << 24,
    LOWERCASE = 1 << 25,
    STABLE = 1 << 26,
    SIMPLE = 1 << 27,  /* alone, its key is the one character under FOLDED_MASK */
    EXTENDS = 1 << 28, /* belongs to the cluster before it */
};

static gboolean is_joining_control(gunichar c)
{
    return c == 0x200c || c == 0x200d;
}

/* Hamza and madda (U+0653 to U+0655) are parts of letters, and stay. U+0640 only stretches. */
static gboolean is_vowel_mark(gunichar c)
{
    gboolean in_script =
        (c >= 0x591 && c <= 0x5c7) || (c >= 0x610 && c <= 0x6ed && (c < 0x653 || c > 0x655));

    return c == 0x640 || (in_script && u_charType((UChar32)c) == U_NON_SPACING_MARK);
}

/* The plain hyphen or apostrophe that @c is a kind of, or 0. Dashes are neither. */
static gunichar plain_joiner(gunichar c)
{
    static const gunichar hyphens[] = {'-', 0x58a, 0x5be, 0x2010, 0x2011, 0x2212, 0xfe63, 0xff0d};
    static const gunichar apostrophes[] = {'\'', 0x2bc, 0x2018, 0x2019, 0x201b, 0xff07};

    for (gsize i = 0; i < G_N_ELEMENTS(hyphens); i++) {
        if (c == hyphens[i])
            return '-';
    }
    for (gsize i = 0; i < G_N_ELEMENTS(apostrophes); i++) {
        if (c == apostrophes[i])
            return '\'';
    }
    return 0;
}

static gboolean is_unspaced(UChar32 c)
{
    return u_getIntPropertyValue(c, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT ||
           uscript_hasScript(c, USCRIPT_HAN) || uscript_hasScript(c, USCRIPT_HIRAGANA) ||
           uscript_hasScript(c, USCRIPT_KATAKANA) || uscript_hasScript(c, USCRIPT_BOPOMOFO) ||
           uscript_hasScript(c, USCRIPT_YI);
}

static LacClass classify(UChar32 c)
{
    guint32 category = U_GET_GC_MASK(c);

    if (u_isUWhiteSpace(c))
        return LAC_CLASS_SPACE;
    if (is_joining_control(c))
        return LAC_CLASS_SYMBOL;
    if ((category & U_GC_CC_MASK) != 0 || is_vowel_mark(c) ||
        u_hasBinaryProperty(c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT))
        return LAC_CLASS_IGNORED;
    if (plain_joiner(c) != 0)
        return LAC_CLASS_JOINER;
    if ((category & (U_GC_ND_MASK | U_GC_NO_MASK)) != 0)
        return LAC_CLASS_DIGIT;
    /* Field linguists write letters that Unicode lacks with private-use characters. */
    if ((category & (U_GC_L_MASK | U_GC_M_MASK | U_GC_NL_MASK | U_GC_CO_MASK)) != 0)
        return is_unspaced(c) ? LAC_CLASS_UNSPACED : LAC_CLASS_LETTER;
    return LAC_CLASS_SYMBOL;
}

static const UNormalizer2 *nfc(void)
{
    UErrorCode status = U_ZERO_ERROR;

    return unorm2_getNFCInstance(&status);
}

static guint32 look_up(UChar32 c)
{
    LacClass class = classify(c);
    guint32 facts = KNOWN | class << CLASS_SHIFT;
    UChar32 folded = class == LAC_CLASS_JOINER ? (UChar32)plain_joiner(c) : u_foldCase(c, 0);
    gboolean stable =
        u_getIntPropertyValue(c, UCHAR_NFC_QUICK_CHECK) == UNORM_YES && u_getCombiningClass(c) == 0;
    UChar units[2];
    UChar full[8];
    int32_t n_units = 0;
    UErrorCode status = U_ZERO_ERROR;

    U16_APPEND_UNSAFE(units, n_units, c);
    if (stable && u_strFoldCase(full, G_N_ELEMENTS(full), units, n_units, 0, &status) == n_units &&
        u_getIntPropertyValue(folded, UCHAR_NFC_QUICK_CHECK) == UNORM_YES)
        facts |= SIMPLE | folded;
    if (stable)
        facts |= STABLE;
    if (u_isULowercase(c))
        facts |= LOWERCASE;
    if ((U_GET_GC_MASK(c) & U_GC_M_MASK) != 0 || is_joining_control(c) ||
        !unorm2_hasBoundaryBefore(nfc(), c))
        facts |= EXTENDS;
    return facts;
}

static inline guint32 facts_of(gunichar c)
{
    /* Threads that race store the same value. */
    static atomic_uint known[0x110000];
    guint32 facts = atomic_load_explicit(&known[c], memory_order_relaxed);

    if (G_UNLIKELY(facts == 0)) {
        facts = look_up((UChar32)c);
        atomic_store_explicit(&known[c], facts, memory_order_relaxed);
    }
    return facts;
}

static inline LacClass class_in(guint32 facts)
{
    return (facts >> CLASS_SHIFT) & 7;
}

LacClass lac_character_class(gunichar character)
{
    return class_in(facts_of(character));
}

gboolean lac_character_is_stable(gunichar character)
{
    return (facts_of(character) & STABLE) != 0;
}

static inline guint decode(const char *text, const char *end, gunichar *character)
{
    int32_t length = 0;
    UChar32 c = 0;

    U8_NEXT(text, length, (int32_t)MIN(end - text, 4), c);
    *character = c >= 0 ? c : 0xfffd;
    return c >= 0 ? length : 1;
}

guint lac_read_character(const char *text, const char *end, gunichar *character)
{
    return decode(text, end, character);
}

/* Drops the ignored characters of @units, makes joiners plain, and returns the new length. */
static int32_t simplify(UChar *units, int32_t length)
{
    int32_t kept = 0;

    for (int32_t i = 0; i < length;) {
        UChar32 c = 0;
        U16_NEXT(units, i, length, c);
        LacClass class = lac_character_class(c);
        if (class == LAC_CLASS_JOINER)
            c = (UChar32)plain_joiner(c);
        if (class != LAC_CLASS_IGNORED)
            U16_APPEND_UNSAFE(units, kept, c);
    }
    return kept;
}

static guint fold_slowly(LacFolding folding, const char *text, guint length, char *key)
{
    UChar one[CLUSTER_UNITS];
    UChar other[CLUSTER_UNITS];
    UErrorCode status = U_ZERO_ERROR;
    guint32 options = folding == LAC_FOLDING_TURKIC ? U_FOLD_CASE_EXCLUDE_SPECIAL_I : 0;
    int32_t n = 0;

    /* Normalizing may uncover a vowel mark, and folding may undo NFC. */
    u_strFromUTF8WithSub(one, CLUSTER_UNITS, &n, text, (int32_t)length, 0xfffd, NULL, &status);
    n = unorm2_normalize(nfc(), one, simplify(one, n), other, CLUSTER_UNITS, &status);
    n = u_strFoldCase(one, CLUSTER_UNITS, other, simplify(other, n), options, &status);
    n = unorm2_normalize(nfc(), one, n, other, CLUSTER_UNITS, &status);
    u_strToUTF8(key, (int32_t)length * LAC_KEY_GROWTH, &n, other, n, &status);
    return U_SUCCESS(status) ? n : 0;
}

/* Takes the marks that follow into @cluster, also those that stand behind an ignored character. */
static void extend(LacCluster *cluster, const char *text, const char *end)
{
    const char *next = text + cluster->bytes;

    for (guint count = 2; next < end && count <= MAX_CLUSTER; count++) {
        gunichar c = 0;
        next += decode(next, end, &c);

        guint32 facts = facts_of(c);
        if ((facts & EXTENDS) != 0) {
            cluster->bytes = next - text;
            cluster->characters = count;
        } else if (class_in(facts) != LAC_CLASS_IGNORED) {
            break;
        }
    }
}

LacCluster lac_read_cluster(LacFolding folding, const char *text, const char *end, char *key)
{
    gunichar c = 0;
    guint bytes = decode(text, end, &c);
    guint32 facts = facts_of(c);
    LacCluster cluster = {class_in(facts), (facts & LOWERCASE) != 0, bytes, 1, 0};

    if (cluster.class <= LAC_CLASS_IGNORED)
        return cluster;
    extend(&cluster, text, end);

    if (cluster.characters > 1 || (facts & SIMPLE) == 0 ||
        (folding == LAC_FOLDING_TURKIC && c == 'I'))
        cluster.key_bytes = fold_slowly(folding, text, cluster.bytes, key);
    else
        U8_APPEND_UNSAFE(key, cluster.key_bytes, facts & FOLDED_MASK);
    return cluster;
}
