#include "query/stats/structures.h"

#include "base/error.h"
#include "base/pack.h"
#include "index/sdd/sdd.h"
#include "index/succinct/permuterm.h"
#include "index/suffix/suffix-array.h"
#include "index/suffix/suffix-tree.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name, *label;
} names[LAC_N_STRUCTURES] = {
    {"text", N_("Plain text")},
    {"trie", N_("Trie")},
    {"automaton", N_("Minimal automaton")},
    {"sdd", N_("SDD")},
    {"factor_sdd", N_("Factor SDD")},
    {"suffix_tree", N_("Suffix tree")},
    {"suffix_array", N_("Suffix array")},
    {"bwt", N_("BWT")},
};

const char *lac_structure_name(LacStructure structure)
{
    return names[structure].name;
}

const char *lac_structure_label(LacStructure structure)
{
    return _(names[structure].label);
}

static void record(LacStructureSizes *sizes, LacStructure structure, guint64 nodes, guint64 bytes)
{
    sizes->nodes[structure] = nodes;
    sizes->bytes[structure] = bytes;
    sizes->count = structure + 1;
}

static void record_diagram(LacStructureSizes *sizes, LacStructure structure, guint64 nodes)
{
    record(sizes, structure, nodes, nodes * sizeof(LacSddNode));
}

static gboolean measure_diagrams(LacStructureSizes *sizes, const LacStrings *strings,
                                 gboolean with_factors, LacProgress *progress, GError **error)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();

    lac_progress_begin(progress, _("Measuring structures"));
    LacSdd sdd = lac_sdd_from_sorted(store, strings, NULL, progress, error);
    if (sdd == LAC_NONE)
        return FALSE;

    LacSddSizes found = lac_sdd_measure(store, sdd);
    record_diagram(sizes, LAC_STRUCTURE_TRIE, found.trie_edges);
    record_diagram(sizes, LAC_STRUCTURE_AUTOMATON, found.automaton_edges);
    record_diagram(sizes, LAC_STRUCTURE_SDD, found.nodes);
    sizes->automaton_states = found.automaton_states;
    if (!with_factors)
        return TRUE;

    lac_progress_begin(progress, _("Collecting all substrings"));
    sdd = lac_sdd_factors(store, sdd, progress, error);
    if (sdd == LAC_NONE)
        return FALSE;
    found = lac_sdd_measure(store, sdd);
    record_diagram(sizes, LAC_STRUCTURE_FACTOR_SDD, found.nodes);
    sizes->factors = found.strings;
    return TRUE;
}

static gboolean measure_suffix_tree(LacStructureSizes *sizes, const LacStrings *strings,
                                    LacProgress *progress, GError **error)
{
    g_autoptr(LacSuffixTree) tree = lac_suffix_tree_new();

    lac_progress_begin(progress, _("Measuring the suffix tree"));
    for (guint32 i = 0; i < strings->count; i++) {
        if (!lac_progress_report(progress, i, strings->count, error))
            return FALSE;
        if (!lac_suffix_tree_add(tree, lac_strings_get(strings, i), lac_strings_length(strings, i)))
            return lac_fail(error, LAC_ERROR_LIMIT, _("A string is too long for a suffix tree"));
    }
    record(sizes, LAC_STRUCTURE_SUFFIX_TREE, lac_suffix_tree_n_nodes(tree),
           lac_suffix_tree_bytes(tree));
    return TRUE;
}

static gboolean measure_arrays(LacStructureSizes *sizes, const LacStrings *strings,
                               LacProgress *progress, GError **error)
{
    guint64 characters = sizes->nodes[LAC_STRUCTURE_TEXT];
    g_auto(LacPack) pack = {0};

    lac_progress_begin(progress, _("Sorting suffixes"));
    g_autoptr(GBytes) array = lac_suffix_array_build(strings, error);
    if (array == NULL || !lac_permuterm_build(&pack, strings, progress, error))
        return FALSE;
    record(sizes, LAC_STRUCTURE_SUFFIX_ARRAY, characters, g_bytes_get_size(array));
    record(sizes, LAC_STRUCTURE_BWT, characters + strings->count, pack.size);
    return TRUE;
}

gboolean lac_structures_measure(LacStructureSizes *sizes, const LacStrings *strings,
                                gboolean with_factors, LacProgress *progress, GError **error)
{
    gsize size = strings->offsets[strings->count];
    guint64 characters = 0;

    if (with_factors && size > LAC_MAX_FACTOR_BYTES)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The substring structures are measured for at most %u MiB of "
                          "expressions, and this language has more"),
                        LAC_MAX_FACTOR_BYTES >> 20);

    for (gsize i = 0; i < size; i++)
        characters += lac_utf8_is_start(strings->text[i]);
    *sizes = (LacStructureSizes){0};
    record(sizes, LAC_STRUCTURE_TEXT, characters - strings->count, size);
    if (!measure_diagrams(sizes, strings, with_factors, progress, error))
        return FALSE;
    return !with_factors || (measure_suffix_tree(sizes, strings, progress, error) &&
                             measure_arrays(sizes, strings, progress, error));
}
