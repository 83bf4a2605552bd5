package io.tabhash.bench.examples;

import picocli.CommandLine.Command;

/**
 * {@code tabhash example}: runs {@link OrderBook}, {@link DurableBook} or {@link TelemetryCounter}.
 */
@Command(
    name = "example",
    description = "Runs an example that is meant to be copied.",
    subcommands = {OrderBookCommand.class, DurableBookCommand.class, TelemetryCommand.class})
public final class ExampleCommand {}
