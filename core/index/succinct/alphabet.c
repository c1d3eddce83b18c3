#include "index/succinct/alphabet.h"

#include "text/utf8.h"

LacAlphabet lac_alphabet_of(const LacStrings *keys)
{
    const char *end = keys->text + keys->offsets[keys->count];
    LacAlphabet alphabet = {.count = 1};
    gunichar highest = 0;

    for (const char *at = keys->text; at < end; alphabet.total++) {
        gunichar character = lac_utf8_take(&at);

        highest = MAX(highest, character);
    }

    /* It holds each character's frequency until the character is given its symbol. */
    guint32 *table = alphabet.symbols = g_new0(guint32, highest + 1);
    for (const char *at = keys->text; at < end;) {
        gunichar character = lac_utf8_take(&at);

        if (table[character]++ == 0 && character != 0)
            alphabet.count++;
    }

    alphabet.characters = g_new(gunichar, alphabet.count);
    alphabet.frequencies = g_new(guint32, alphabet.count);
    for (guint32 character = 0, symbol = 0; character <= highest; character++) {
        if (table[character] == 0 && character != 0)
            continue;
        alphabet.characters[symbol] = character;
        alphabet.frequencies[symbol] = table[character];
        table[character] = symbol++;
    }
    return alphabet;
}

void lac_alphabet_clear(LacAlphabet *alphabet)
{
    g_free(alphabet->characters);
    g_free(alphabet->frequencies);
    g_free(alphabet->symbols);
    *alphabet = (LacAlphabet){0};
}
