#include "corpus/listing.h"

#include "coverage/accepted.h"
#include "formats/corpus.h"
#include "query/corpus/excerpt.h"

LacCorpusRequest lac_corpus_request(LacSession *session, const char *path, const char *translation)
{
    return (LacCorpusRequest){g_strdup(path),
                              g_strdup(translation),
                              {lac_snapshot_ref(lac_session_get_snapshot(session)),
                               lac_session_get_direction(session), lac_coverage_accepted()}};
}

gboolean lac_corpus_request_open(LacCorpusRequest *request, GError **error)
{
    LacReadOptions options = {.from = lac_corpus_tag(&request->corpus, LAC_SOURCE),
                              .to = lac_corpus_tag(&request->corpus, LAC_TARGET)};

    if (request->path == NULL)
        return TRUE;
    request->corpus.segments =
        lac_corpus_open(request->path, request->translation, &options, error);
    return request->corpus.segments != NULL;
}

void lac_corpus_request_clear(LacCorpusRequest *request)
{
    g_clear_pointer(&request->corpus.segments, lac_segments_free);
    g_clear_pointer(&request->corpus.snapshot, lac_snapshot_unref);
    g_clear_pointer(&request->path, g_free);
    g_clear_pointer(&request->translation, g_free);
}

static void clear_item(gpointer data)
{
    LacListed *item = data;

    g_free(item->id);
    g_free(item->title);
    g_free(item->subtitle);
    g_free(item->figure);
}

LacListing *lac_listing_new(void)
{
    LacListing *listing = g_new0(LacListing, 1);

    listing->items = g_array_new(FALSE, FALSE, sizeof(LacListed));
    g_array_set_clear_func(listing->items, clear_item);
    return listing;
}

void lac_listing_free(LacListing *listing)
{
    if (listing->result != NULL)
        listing->free_result(listing->result);
    g_array_unref(listing->items);
    g_free(listing->summary);
    g_free(listing);
}

void lac_listing_add(LacListing *listing, LacListed item)
{
    g_array_append_val(listing->items, item);
}

char *lac_first_line(const char *text)
{
    return text != NULL ? lac_excerpt_cut(text, 0, 0).text : NULL;
}
