/* One view of a corpus: a list that a worker fills, beside the details of the selected item. It
 * works only while it is shown, and the old items stay until the new ones are there.
 *
 * Its signals have no arguments: "listed" when the items are new, "selected" then and whenever
 * another item is selected, and "activated" for Enter or a double click. */
#pragma once

#include "corpus/listing.h"

#include <adwaita.h>

#define LAC_TYPE_CORPUS_LIST (lac_corpus_list_get_type())
G_DECLARE_FINAL_TYPE(LacCorpusList, lac_corpus_list, LAC, CORPUS_LIST, AdwBin)

/* The texts for people are marked with N_(). */
typedef struct {
    const char *name;
    const char *title;
    const char *empty_title;
    const char *empty_description;

    /* On a worker. */
    gboolean (*find)(const LacCorpus *corpus, LacListing *listing, LacProgress *progress,
                     GError **error);
    /* The widget follows the signals of @list. */
    GtkWidget *(*new_detail)(LacCorpusList *list);
} LacListKind;

LacCorpusList *lac_corpus_list_new(LacSession *session, const LacListKind *kind);
LacSession *lac_corpus_list_get_session(LacCorpusList *self);

/* Empties the list, and turns to another corpus: see LacCorpusRequest. */
void lac_corpus_list_open(LacCorpusList *self, const char *path, const char *translation);

/* Reads the corpus again, now or when the list is next shown. */
void lac_corpus_list_update(LacCorpusList *self);

/* These two last until the next "selected", and are NULL if there is none. */
const LacListing *lac_corpus_list_get_listing(LacCorpusList *self);
const LacListed *lac_corpus_list_get_selected(LacCorpusList *self);

/* Takes the selected item out of this listing and later ones, until it is let in again. */
void lac_corpus_list_hold_back(LacCorpusList *self);
void lac_corpus_list_let_in(LacCorpusList *self, const char *id);

void lac_corpus_list_focus(LacCorpusList *self);
