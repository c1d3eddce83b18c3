/* Sorted keys are a trie: those that share a beginning form a range. This walks it along the query,
 * and at each letter also takes the branches of the same letter with other accents. */
#include "query/lookup/search-private.h"

#include "text/accents.h"

typedef struct {
    guint32 first, end; /* the keys */
    guint32 depth;      /* the bytes that they share */
    guint32 typed;      /* the characters of the query that those stand for */
    guint32 accents;    /* how many of them differ */
} Branch;

typedef struct {
    const LacStrings *keys;
    const LacRuler *query;
    GArray *branches; /* still to be walked */
} Walk;

static gunichar character_of(const Walk *walk, guint32 key, guint32 depth)
{
    const char *at = lac_strings_get(walk->keys, key) + depth;

    return (guchar)*at < 0x80 ? (guchar)*at : g_utf8_get_char(at);
}

/* The first key of @branch that goes on with @character or a later one. Every search halves the
 * whole branch, and so finds most of its steps in the cache from the one before. */
static guint32 seek(const Walk *walk, const Branch *branch, gunichar character)
{
    guint32 first = branch->first;

    for (guint32 end = branch->end; first < end;) {
        guint32 middle = first + (end - first) / 2;

        if (character_of(walk, middle, branch->depth) < character)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

/* Takes the branches whose character is from @low to @high - 1 and fits the query's next. */
static void take_branches(Walk *walk, const Branch *branch, gunichar low, gunichar high)
{
    const gunichar *typed = walk->query->characters + branch->typed;

    for (guint32 first = seek(walk, branch, low); first < branch->end;) {
        gunichar character = character_of(walk, first, branch->depth);

        if (character >= high)
            return;

        Branch next = {first, seek(walk, branch, character + 1),
                       branch->depth + g_unichar_to_utf8(character, NULL), branch->typed + 1,
                       branch->accents + (character != *typed)};
        first = next.end;
        if (lac_bare_letter(character) != lac_bare_letter(*typed))
            continue;
        g_array_append_val(walk->branches, next);
        if (character != *typed && next.typed < walk->query->length &&
            typed[1] == lac_second_letter(character)) {
            next.typed++;
            g_array_append_val(walk->branches, next);
        }
    }
}

/* The end of @branch, with all keys that go on with an accent. In most languages they are few. */
static Branch accented_end(const Walk *walk, Branch branch)
{
    for (gsize count = 1; count < branch.end - branch.first; count *= 8) {
        if (character_of(walk, branch.end - count, branch.depth) < LAC_ACCENTS_FIRST) {
            branch.first = branch.end - count + 1;
            break;
        }
    }
    return branch;
}

static void step(Walk *walk, const Branch *branch)
{
    gunichar bare = lac_bare_letter(walk->query->characters[branch->typed]);

    if (bare < LAC_ACCENTS_FIRST || bare >= LAC_MORE_ACCENTS_END ||
        (bare >= LAC_ACCENTS_END && bare < LAC_MORE_ACCENTS_FIRST))
        take_branches(walk, branch, bare, bare + 1);

    Branch end = accented_end(walk, *branch);
    take_branches(walk, &end, LAC_ACCENTS_FIRST, LAC_ACCENTS_END);
    take_branches(walk, &end, LAC_MORE_ACCENTS_FIRST, LAC_MORE_ACCENTS_END);
}

static void walk_keys(LacSearch *search, Walk *walk, Branch root, guint32 first_number,
                      gboolean whole_only, LacCompletionFunc func)
{
    g_array_append_val(walk->branches, root);
    while (walk->branches->len > 0) {
        Branch branch = g_array_index(walk->branches, Branch, walk->branches->len - 1);

        g_array_set_size(walk->branches, walk->branches->len - 1);
        if (branch.typed < walk->query->length) {
            step(walk, &branch);
            continue;
        }
        for (guint32 key = branch.first; key < branch.end; key++) {
            guint extra = lac_strings_length(walk->keys, key) - branch.depth;

            if (whole_only && extra > 0)
                break;
            func(search, first_number + key, branch.accents, extra);
        }
    }
}

void lac_search_complete(LacSearch *search, gboolean whole_only, LacCompletionFunc func)
{
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    Walk walk = {search->base, &search->ruler, branches};
    gunichar initial = lac_bare_letter(search->ruler.characters[0]);

    walk_keys(search, &walk, (Branch){0, search->base->count}, 0, whole_only, func);

    /* The recent keys are in no order, so each is a trie of its own. */
    walk.keys = search->recent;
    for (guint32 key = 0; key < search->recent->count; key++) {
        if (lac_bare_letter(character_of(&walk, key, 0)) == initial)
            walk_keys(search, &walk, (Branch){key, key + 1}, search->base->count, whole_only, func);
    }
}
