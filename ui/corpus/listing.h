/* What a worker finds in a corpus, in the shape in which a LacCorpusList shows it. */
#pragma once

#include "query/corpus/corpus.h"
#include "session/lac-session.h"

/* A corpus as the user chose it, with the session's state at one moment. Owns all its parts. */
typedef struct {
    char *path;        /* NULL for the lexicon's own long entries */
    char *translation; /* the second of two aligned files, or NULL */
    LacCorpus corpus;  /* has no segments until it is opened */
} LacCorpusRequest;

LacCorpusRequest lac_corpus_request(LacSession *session, const char *path, const char *translation);

/* For a worker. */
gboolean lac_corpus_request_open(LacCorpusRequest *request, GError **error);
void lac_corpus_request_clear(LacCorpusRequest *request);

typedef struct {
    char *id; /* finds the item again in the next listing */
    char *title;
    char *subtitle; /* may be NULL */
    char *figure;   /* at the end of the row */
    gpointer data;  /* a part of the listing's @result */
} LacListed;

typedef struct {
    GArray *items; /* of LacListed, which own their strings */
    char *summary;
    LacTally tally;
    gpointer result;
    GDestroyNotify free_result;
} LacListing;

LacListing *lac_listing_new(void);
void lac_listing_free(LacListing *listing);

/* Takes over the strings of @item. */
void lac_listing_add(LacListing *listing, LacListed item);

/* Returns the beginning of @text as one line, or NULL for NULL. */
char *lac_first_line(const char *text);
