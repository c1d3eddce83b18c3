peer_deps = []
if import('fs').exists('peers/meson.build')
  subdir('peers')
endif
hyperscan = dependency('libhs')

configure_file(
  output: 'job-rows.h',
  command: [list, 'rows', 'BenchJob', meson.current_source_dir()],
  capture: true,
)
bench_sources = []
foreach source : run_command(list, 'files', '*.c', '.', check: true).stdout().split()
  if not source.startswith('peers/')
    bench_sources += source
  endif
endforeach

executable(
  'lacuna-bench',
  bench_sources,
  dependencies: [core_dep, peer_deps, hyperscan],
)
