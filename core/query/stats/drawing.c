#include "query/stats/drawing.h"

#include "base/id-map.h"
#include "index/sdd/sdd.h"
#include "query/stats/overview.h"

#include <glib/gi18n-lib.h>

/* Strings up to this length are drawn first: a long one is a chain that shows nothing. */
#define SHORT_STRING 10
#define MAX_MISFITS 8

typedef struct {
    LacDrawing *drawing;
    const LacSddStore *store;
    gboolean shares;
    GArray *sets;    /* the LacSdd of each node */
    GArray *letters; /* the gunichar of each edge; 0 for a 0-edge */
    LacIdMap nodes;  /* by set */
} Sketch;

static LacDrawnNode *node_at(const Sketch *sketch, guint node)
{
    return &g_array_index(sketch->drawing->nodes, LacDrawnNode, node);
}

static void spell(char *label, gsize size, gunichar character)
{
    char text[8] = {0};

    g_unichar_to_utf8(character, text);

    g_autofree char *visible = lac_trait_label(LAC_TRAIT_LETTER, text);
    g_strlcpy(label, visible, size);
}

static guint node_for(Sketch *sketch, LacSdd set)
{
    guint32 node = sketch->shares ? lac_id_map_get(&sketch->nodes, set) : LAC_NONE;

    if (node != LAC_NONE) {
        node_at(sketch, node)->shared = TRUE;
        return node;
    }
    node = sketch->sets->len;
    lac_id_map_set(&sketch->nodes, set, node);
    g_array_append_val(sketch->sets, set);
    g_array_set_size(sketch->drawing->nodes, node + 1);
    return node;
}

static LacDrawnEdge *add_edge(Sketch *sketch, guint from, gunichar letter, LacSdd to)
{
    GArray *edges = sketch->drawing->edges;
    LacDrawnEdge edge = {.from = from, .to = node_for(sketch, to), .dashed = letter == 0};

    g_array_append_val(sketch->letters, letter);
    g_array_append_val(edges, edge);
    return &g_array_index(edges, LacDrawnEdge, edges->len - 1);
}

/* A state's edges are the 0-chain of its set. */
static void expand_state(Sketch *sketch, guint node, LacSdd set)
{
    node_at(sketch, node)->final = lac_sdd_is_final(sketch->store, set);
    while (set >= LAC_SDD_TERMINALS) {
        LacSddNode top = lac_sdd_node(sketch->store, set);
        LacDrawnEdge *edge = add_edge(sketch, node, top.label, top.one);

        spell(edge->label, sizeof edge->label, top.label);
        set = top.zero;
    }
}

static void expand_sdd_node(Sketch *sketch, guint node, LacSdd set)
{
    LacDrawnNode *drawn = node_at(sketch, node);
    LacSddNode top = lac_sdd_node(sketch->store, set);

    if (set == LAC_SDD_EPSILON) {
        drawn->terminal = TRUE;
        drawn->label[0] = '1';
        return;
    }
    spell(drawn->label, sizeof drawn->label, top.label);
    add_edge(sketch, node, top.label, top.one);
    if (top.zero != LAC_SDD_EMPTY)
        add_edge(sketch, node, 0, top.zero);
}

/* Takes the edge of @letter from *@node, and lights it. */
static gboolean follow(Sketch *sketch, guint *node, gunichar letter)
{
    for (guint i = 0; i < sketch->letters->len; i++) {
        LacDrawnEdge *edge = &g_array_index(sketch->drawing->edges, LacDrawnEdge, i);

        if (edge->from == *node && g_array_index(sketch->letters, gunichar, i) == letter) {
            *node = edge->to;
            edge->lit = node_at(sketch, *node)->lit = TRUE;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean continues_with(const Sketch *sketch, guint node, gunichar letter)
{
    LacSddNode top = lac_sdd_node(sketch->store, g_array_index(sketch->sets, LacSdd, node));

    while (top.label < letter)
        top = lac_sdd_node(sketch->store, top.zero);
    return top.label == letter;
}

static void light(Sketch *sketch, const char *word)
{
    guint node = 0;

    node_at(sketch, node)->lit = TRUE;
    for (const char *p = word; *p != '\0'; p = g_utf8_next_char(p)) {
        if (!continues_with(sketch, node, g_utf8_get_char(p)))
            return;
        while (!follow(sketch, &node, g_utf8_get_char(p)))
            follow(sketch, &node, 0);
    }
    /* In an SDD, a string ends by passing all that could continue it. */
    for (gboolean more = sketch->drawing->holds_word; more;)
        more = follow(sketch, &node, 0);
}

/* Adds @text to *@set unless that makes it too large. */
static gboolean admit(LacDrawing *drawing, LacSddStore *store, LacSdd *set, const char *text)
{
    LacSdd more = lac_sdd_add(store, *set, text, strlen(text));

    if (lac_sdd_measure(store, more).trie_edges > LAC_DRAWING_EDGES)
        return FALSE;
    drawing->drawn += more != *set;
    *set = more;
    return TRUE;
}

static LacSdd choose_strings(LacDrawing *drawing, LacSddStore *store, const LacStrings *strings,
                             const char *word)
{
    LacSdd set = LAC_SDD_EMPTY;
    guint misfits = 0;

    if (lac_strings_find(strings, word, strlen(word)) != LAC_NONE)
        admit(drawing, store, &set, word);
    for (guint pass = 0; pass < 2; pass++) {
        for (guint32 i = 0; misfits < MAX_MISFITS && i < strings->count; i++) {
            const char *text = lac_strings_get(strings, i);

            if ((g_utf8_strlen(text, -1) > SHORT_STRING) == pass)
                misfits += !admit(drawing, store, &set, text);
        }
    }
    if (drawing->drawn > 0 || strings->count == 0)
        return set;

    const char *first = lac_strings_get(strings, 0);

    drawing->drawn = 1;
    drawing->cut = TRUE;
    return lac_sdd_from_string(store, first,
                               g_utf8_offset_to_pointer(first, LAC_DRAWING_EDGES) - first);
}

LacDrawing *lac_drawing_new(const LacStrings *strings, LacStructure structure, const char *word)
{
    LacDrawing *drawing = g_new0(LacDrawing, 1);
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    g_autoptr(GArray) sets = g_array_new(FALSE, FALSE, sizeof(LacSdd));
    g_autoptr(GArray) letters = g_array_new(FALSE, FALSE, sizeof(gunichar));
    Sketch sketch = {drawing, store, structure != LAC_STRUCTURE_TRIE, sets, letters};
    g_autoptr(GString) spelling = g_string_new(NULL);

    word = lac_spelling(word, strlen(word), spelling);

    LacSdd root = choose_strings(drawing, store, strings, word);

    drawing->given = strings->count;
    drawing->nodes = g_array_new(FALSE, TRUE, sizeof(LacDrawnNode));
    drawing->edges = g_array_new(FALSE, TRUE, sizeof(LacDrawnEdge));
    drawing->points = g_array_new(FALSE, TRUE, sizeof(LacPoint));
    if (root == LAC_SDD_EMPTY)
        return drawing;

    node_for(&sketch, root);
    for (guint node = 0; node < sets->len; node++) {
        (structure == LAC_STRUCTURE_SDD ? expand_sdd_node : expand_state)(
            &sketch, node, g_array_index(sets, LacSdd, node));
    }
    drawing->holds_word = !drawing->cut && lac_sdd_contains(store, root, word, strlen(word));
    if (*word != '\0')
        light(&sketch, word);
    lac_id_map_clear(&sketch.nodes);
    return drawing;
}

char *lac_drawing_describe(const LacDrawing *drawing)
{
    if (drawing->cut)
        return g_strdup(_("Only the start of the first expression is drawn."));
    if (drawing->drawn < drawing->given)
        return g_strdup_printf(ngettext("The drawing holds only %'u of %'u expression.",
                                        "The drawing holds only %'u of %'u expressions.",
                                        drawing->given),
                               drawing->drawn, drawing->given);
    return g_strdup_printf(
        ngettext("%'u expression is drawn.", "All %'u expressions are drawn.", drawing->drawn),
        drawing->drawn);
}

void lac_drawing_free(LacDrawing *drawing)
{
    g_array_unref(drawing->nodes);
    g_array_unref(drawing->edges);
    g_array_unref(drawing->points);
    g_free(drawing);
}
