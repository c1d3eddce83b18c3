#include "index/fuzzy/signature.h"

#include "text/utf8.h"

void lac_signed_set(LacSigned *text, const char *utf8, gsize length)
{
    guint64 sum = 0;
    guint64 weight = LAC_SIGNATURE_BASE;

    if (length >= text->capacity) {
        text->capacity = length * 2 + 1;
        text->places = g_renew(LacPlace, text->places, text->capacity);
    }

    LacPlace *place = text->places;
    for (const char *at = utf8; at < utf8 + length; place++) {
        guint32 offset = at - utf8;
        gunichar character = lac_utf8_take(&at);

        *place = (LacPlace){sum, weight, character, offset};
        sum += character * weight;
        weight *= LAC_SIGNATURE_BASE;
    }
    *place = (LacPlace){sum, weight, 0, length};
    text->utf8 = utf8;
    text->length = place - text->places;
}

void lac_signed_clear(LacSigned *text)
{
    g_free(text->places);
    *text = (LacSigned){0};
}
