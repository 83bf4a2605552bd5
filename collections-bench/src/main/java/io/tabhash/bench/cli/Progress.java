package io.tabhash.bench.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on stderr, drawn only on a terminal and wiped at the end. Thread-safe. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;

  private final @Nullable ProgressBar bar;

  private Progress(@Nullable ProgressBar bar) {
    this.bar = bar;
  }

  /** {@return a bar for a task of so many steps} */
  public static Progress start(String task, long steps) {
    return new Progress(onTerminal() ? newBar(task, steps) : null);
  }

  /** {@return a bar that is never drawn} */
  public static Progress silent() {
    return new Progress(null);
  }

  /** Counts one step as done. */
  public void step() {
    if (bar != null) {
      bar.step();
    }
  }

  /** Shows a few words on what runs now. */
  public void status(String text) {
    if (bar != null) {
      bar.setExtraMessage(text);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH) + "\r");
    }
  }

  /** Java cannot tell whether stderr is a terminal, so the launcher script says. */
  @SuppressWarnings("SystemConsoleNull") // its replacement, isTerminal(), is not in JDK 17
  private static boolean onTerminal() {
    String told = System.getProperty("tabhash.progress");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  private static ProgressBar newBar(String task, long steps) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(steps)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(500)
        .hideEta()
        .setConsumer(new DelegatingProgressBarConsumer(Progress::draw, WIDTH))
        .build();
  }

  private static void draw(String line) {
    System.err.print("\r" + line);
    System.err.flush();
  }
}
