test_env = environment(
  {
    'G_TEST_SRCDIR': meson.current_source_dir(),
    'G_TEST_BUILDDIR': meson.current_build_dir(),
    'G_DEBUG': 'gc-friendly',
    'LC_ALL': 'C.UTF-8',
    'LANGUAGE': '',
  },
)

support_lib = static_library(
  'support',
  run_command(list, 'files', '*.c', 'support', check: true).stdout().split(),
  dependencies: core_dep,
)
support_dep = declare_dependency(
  link_with: support_lib,
  dependencies: core_dep,
  include_directories: include_directories('.'),
)

foreach suite : ['base', 'text', 'index', 'lexicon', 'formats', 'query', 'cli']
  foreach source : run_command(list, 'files', 'test-*.c', suite, check: true).stdout().split()
    name = source.replace('/test-', '-').replace('/', '-').replace('.c', '')
    test(
      name,
      executable(name, source, dependencies: support_dep),
      suite: suite,
      env: test_env,
      protocol: 'tap',
      timeout: 240,
    )
  endforeach
endforeach

subdir('project')
if get_option('gui') and import('fs').exists('ui/meson.build')
  subdir('ui')
endif
if get_option('bench')
  subdir('bench')
endif
