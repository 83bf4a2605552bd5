package io.tabhash.bench.mapped;

import picocli.CommandLine.Command;

/** {@code tabhash measure mapped}: the measurements of maps in files. */
@Command(
    name = "mapped",
    description = "Measures maps in files, beside Chronicle Map if the jar has it.",
    subcommands = {CallsCommand.class, PutsCommand.class, OpenCommand.class})
public final class MappedCommand {}
