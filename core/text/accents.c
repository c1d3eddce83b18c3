#include "text/accents.h"

gunichar lac_bare_letter(gunichar letter)
{
    if (letter < LAC_ACCENTS_FIRST || letter >= LAC_MORE_ACCENTS_END ||
        (letter >= LAC_ACCENTS_END && letter < LAC_MORE_ACCENTS_FIRST))
        return letter;

    gunichar bare = letter;
    gunichar mark = 0;
    while (g_unichar_decompose(letter, &bare, &mark))
        letter = bare;

    /* Unicode does not take these apart. */
    switch (letter) {
    case U'æ':
        return 'a';
    case U'đ':
    case U'ð':
        return 'd';
    case U'ħ':
        return 'h';
    case U'ı':
        return 'i';
    case U'ł':
        return 'l';
    case U'ø':
    case U'œ':
        return 'o';
    case U'þ':
        return 't';
    default:
        return letter;
    }
}

gunichar lac_second_letter(gunichar letter)
{
    switch (letter) {
    case U'ä':
    case U'ö':
    case U'ü':
    case U'æ':
    case U'ø':
    case U'œ':
        return 'e';
    case U'å':
        return 'a';
    case U'þ':
        return 'h';
    default:
        return 0;
    }
}
