# The harness answers file choosers itself.
harness_dep = declare_dependency(
  link_with: static_library(
    'harness',
    'harness.c',
    dependencies: [ui_dep.partial_dependency(compile_args: true, includes: true), support_dep],
  ),
  link_args: '-Wl,--wrap=lac_choose_file',
  dependencies: [ui_dep, support_dep],
)

# GTK has threads whose locks ThreadSanitizer cannot see. The window is checked in its own reads
# and writes, and the core's, but not in the C library's.
ui_env = test_env
ui_env.append('TSAN_OPTIONS', 'ignore_interceptors_accesses=1', separator: ' ')

xvfb_run = find_program('xvfb-run', required: false, disabler: true)
foreach part : ['corpus', 'coverage', 'lookup', 'pairs', 'review', 'shell', 'stats', 'transfer']
  name = 'ui-' + part
  test(
    name,
    xvfb_run,
    args: [
      '--auto-servernum',
      '--server-args=-screen 0 1280x1024x24',
      executable(name, 'test-@0@.c'.format(part), dependencies: harness_dep),
    ],
    depends: [window_program, runtime_files],
    suite: 'ui',
    env: ui_env,
    protocol: 'tap',
    timeout: 240,
  )
endforeach

executable('screenshots', 'screenshots.c', dependencies: harness_dep, build_by_default: false)

# For the benchmark's job “window”.
import('fs').copyfile('../../data/sample/en-pt.tsv', 'en-pt.tsv')
executable(
  'window-probe',
  'window-probe.c',
  dependencies: harness_dep,
  build_by_default: get_option('bench'),
)
