core_deps = [
  dependency('gio-2.0', version: '>= 2.74'),
  dependency('sqlite3', version: '>= 3.37'),
  dependency('icu-uc'),
  dependency('icu-i18n'),
  dependency('libdivsufsort'),
  dependency('uchardet'),
  dependency('libxml-2.0'),
  dependency('json-glib-1.0'),
  dependency('libarchive'),
  dependency('zlib'),
  dependency('xlsxwriter'),
  dependency('hunspell'),
  dependency('libxxhash'),
  dependency('libpcre2-8'),
  dependency('threads'),
  cc.find_library('stemmer', has_headers: 'libstemmer.h'),
  cc.find_library('m'),
]

core_sources = run_command(list, 'files', '*.c', '.', check: true).stdout().split()
configure_file(
  output: 'format-rows.h',
  command: [list, 'rows', 'LacFormat', meson.current_source_dir()],
  capture: true,
)

core_lib = static_library(
  'lacuna',
  core_sources,
  dependencies: core_deps,
  include_directories: root_inc,
)

core_dep = declare_dependency(
  link_with: core_lib,
  dependencies: core_deps,
  include_directories: [root_inc, include_directories('.')],
)
