test_env = environment(
  {
    'G_TEST_SRCDIR': meson.current_source_dir(),
    'G_TEST_BUILDDIR': meson.current_build_dir(),
    'G_DEBUG': 'gc-friendly',
    'LC_ALL': 'C.UTF-8',
    'LANGUAGE': '',
  },
)

support_sources = files(
  'support/describe.c',
  'support/imports.c',
  'support/lexicons.c',
  'support/pairs.c',
  'support/run.c',
  'support/segments.c',
  'support/spreadsheets.c',
  'support/support.c',
)
support_lib = static_library('support', support_sources, dependencies: core_dep)
support_dep = declare_dependency(
  link_with: support_lib,
  dependencies: core_dep,
  include_directories: include_directories('.'),
)

test_sources = [
  'base/test-base.c',
  'text/test-distance.c',
  'text/test-repair.c',
  'text/test-spelling.c',
  'text/test-words.c',
  'index/fuzzy/test-near.c',
  'index/kgram/test-kgram.c',
  'index/sdd/test-sdd.c',
  'index/succinct/test-permuterm.c',
  'index/suffix/test-suffixes.c',
  'index/trie/test-double-array.c',
  'lexicon/test-edits.c',
  'lexicon/test-file.c',
  'lexicon/test-safety.c',
  'formats/dictionary/test-dictionaries.c',
  'formats/gettext/test-catalogues.c',
  'formats/spreadsheet/test-spreadsheets.c',
  'formats/table/test-delimited.c',
  'formats/test-exchange.c',
  'formats/test-export.c',
  'formats/test-fuzz.c',
  'formats/test-import.c',
  'formats/xml/test-documents.c',
  'query/compare/test-compare.c',
  'query/corpus/test-corpus.c',
  'query/corpus/test-suggest.c',
  'query/coverage/test-engines.c',
  'query/coverage/test-texts.c',
  'query/lookup/test-correct.c',
  'query/lookup/test-filter.c',
  'query/lookup/test-lookup.c',
  'query/pairs/test-rows.c',
  'query/review/test-checks.c',
  'query/stats/test-stats.c',
  'cli/test-bulk.c',
  'cli/test-check.c',
  'cli/test-corpus.c',
  'cli/test-cover.c',
  'cli/test-frame.c',
  'cli/test-lookup.c',
  'cli/test-structures.c',
  'cli/test-transfer.c',
]

# query/lookup/test-filter.c is the test query-lookup-filter of the suite query.
foreach source : test_sources
  name = source.replace('/test-', '-').replace('/', '-').replace('.c', '')
  test(
    name,
    executable(name, source, dependencies: support_dep),
    depends: cli_program,
    suite: source.split('/')[0],
    env: test_env,
    protocol: 'tap',
    timeout: 240,
  )
endforeach

subdir('project')
if get_option('gui')
  subdir('ui')
endif
if get_option('bench')
  subdir('bench')
endif
