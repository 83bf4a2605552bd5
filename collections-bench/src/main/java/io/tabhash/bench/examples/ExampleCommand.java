package io.tabhash.bench.examples;

import picocli.CommandLine.Command;

/** {@code tabhash example}: runs {@link OrderBook} or {@link TelemetryCounter}. */
@Command(
    name = "example",
    description = "Runs an example that is meant to be copied.",
    subcommands = {OrderBookCommand.class, TelemetryCommand.class})
public final class ExampleCommand {}
