cli_sources = files(
  'cli/arguments.c',
  'cli/cmd-bulk.c',
  'cli/cmd-check.c',
  'cli/cmd-combine.c',
  'cli/cmd-correct.c',
  'cli/cmd-cover.c',
  'cli/cmd-diff.c',
  'cli/cmd-export.c',
  'cli/cmd-gaps.c',
  'cli/cmd-history.c',
  'cli/cmd-import.c',
  'cli/cmd-list.c',
  'cli/cmd-lookup.c',
  'cli/cmd-pair.c',
  'cli/cmd-report.c',
  'cli/cmd-review.c',
  'cli/cmd-stats.c',
  'cli/cmd-suggest.c',
  'cli/cmd-terms.c',
  'cli/commands.c',
  'cli/corpus.c',
  'cli/cover-input.c',
  'cli/cover-output.c',
  'cli/edit.c',
  'cli/help.c',
  'cli/main.c',
  'cli/open.c',
  'cli/output.c',
  'cli/queries.c',
  'cli/watch.c',
)
cli_program = executable('lacuna-cli', cli_sources, dependencies: core_dep, install: true)
programs = [cli_program]

if get_option('gui')
  window_program = executable('lacuna', 'lacuna.c', dependencies: ui_dep, install: true)
  programs += window_program
endif

# What build-aux/run builds: the programs, and what they need beside them.
alias_target('programs', programs, runtime_files)
