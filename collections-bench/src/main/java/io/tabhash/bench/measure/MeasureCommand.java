package io.tabhash.bench.measure;

import io.tabhash.bench.bytes.BytesCommand;
import io.tabhash.bench.mapped.MappedCommand;
import io.tabhash.bench.small.SmallCommand;
import io.tabhash.bench.threads.PausesCommand;
import io.tabhash.bench.threads.ThreadsCommand;
import picocli.CommandLine.Command;

/** {@code tabhash measure}: the measurements behind the published figures. */
@Command(
    name = "measure",
    description = "Repeats the measurements behind the maps' published figures.",
    subcommands = {
      ProgramsCommand.class,
      RaceCommand.class,
      ChartCommand.class,
      ShapesCommand.class,
      GrowthCommand.class,
      MoveCommand.class,
      SweepCommand.class,
      CopyCommand.class,
      CloneCommand.class,
      ScaleCommand.class,
      ColdCommand.class,
      LifeCommand.class,
      LoadCommand.class,
      ObjectsCommand.class,
      SmallCommand.class,
      BytesCommand.class,
      BookCommand.class,
      ThreadsCommand.class,
      PausesCommand.class,
      MappedCommand.class,
    })
public final class MeasureCommand {}
