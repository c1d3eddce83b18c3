#include "index/kgram/bags.h"

/* Longer keys count as this long. */
#define MAX_LENGTH 255

/* Characters fall into 32 classes, in which a to z stay apart. A class has a bit in the lower half
 * for its first character, and one in the upper half for its second. */
guint64 lac_bag_of(const char *text, guint *length)
{
    guint32 once = 0;
    guint32 twice = 0;
    guint count = 0;

    for (const guchar *at = (const guchar *)text; *at != '\0'; at++) {
        /* The last byte of a character varies most. */
        if ((at[1] & 0xc0) == 0x80)
            continue;

        guint32 bit = 1U << (*at & 31);
        twice |= once & bit;
        once |= bit;
        count++;
    }
    *length = MIN(count, MAX_LENGTH);
    return (guint64)twice << 32 | once;
}

void lac_bags_build(LacPack *pack, const LacStrings *keys)
{
    g_autofree guint8 *lengths = g_malloc(keys->count);
    g_autofree guint64 *unsorted = g_new(guint64, keys->count);
    g_autofree guint32 *order = g_new(guint32, keys->count);
    guint32 next[MAX_LENGTH + 2] = {0};

    for (guint32 key = 0; key < keys->count; key++) {
        guint length = 0;

        unsorted[key] = lac_bag_of(lac_strings_get(keys, key), &length);
        lengths[key] = length;
        next[length + 1]++;
    }
    for (guint length = 0; length <= MAX_LENGTH; length++)
        next[length + 1] += next[length];
    lac_pack_add(pack, next, G_N_ELEMENTS(next), sizeof(guint32));

    guint64 *bags = lac_pack_reserve(pack, keys->count, sizeof(guint64));
    for (guint32 key = 0; key < keys->count; key++) {
        guint32 place = next[lengths[key]]++;

        bags[place] = unsorted[key];
        order[place] = key;
    }
    lac_pack_add(pack, order, keys->count, sizeof(guint32));
}

LacBags lac_bags_open(LacUnpack *unpack)
{
    LacBags bags;
    gsize n_starts = 0;

    bags.starts = lac_unpack_array(unpack, sizeof(guint32), &n_starts);
    bags.bags = lac_unpack_array(unpack, sizeof(guint64), NULL);
    bags.keys = lac_unpack_array(unpack, sizeof(guint32), NULL);
    unpack->failed |= n_starts != MAX_LENGTH + 2;
    return bags;
}

/* Clears the lowest @count bits that are set, of which there are two at most. */
static inline guint64 drop_bits(guint64 bits, guint count)
{
    bits &= bits - (count > 0);
    return bits & (bits - (count > 1));
}

void lac_bags_candidates(const LacBags *bags, const char *query, guint edits, GArray *found)
{
    guint own_length = 0;
    guint64 own = lac_bag_of(query, &own_length);
    guint longest = MIN(own_length + edits, MAX_LENGTH);

    g_return_if_fail(edits <= LAC_BAGS_MAX_EDITS);
    g_array_set_size(found, 0);
    for (guint length = own_length - MIN(own_length, edits); length <= longest; length++) {
        /* Edits that only lengthen a text take nothing out of its bag, and the other way round. */
        guint lost = edits - (length - MIN(length, own_length));
        guint gained = edits - (own_length - MIN(length, own_length));
        guint32 end = bags->starts[length + 1];

        for (guint32 i = bags->starts[length]; i < end; i++) {
            guint64 bag = bags->bags[i];

            if (G_UNLIKELY((drop_bits(own & ~bag, lost) | drop_bits(bag & ~own, gained)) == 0))
                g_array_append_val(found, bags->keys[i]);
        }
    }
}
