package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;

import io.tabhash.LongLongMap;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.stubbing.Answer;

/** Files on a thread that is being shut down, on a failing disk, and in a zip. */
@Tag("once")
@Tag(TableType.TABULATED)
class SavingTest {
  private final LongLongMap map = FileProcess.generation(7);
  private final LongLongDictionary dictionary = LongLongDictionary.of(map);
  private final LongRecordMap records = new LongRecordMap(3);

  @TempDir Path folder;

  @AfterEach
  void closeTables() {
    map.close();
    dictionary.closeNow();
    records.close();
  }

  private void writeAll(Path into) throws IOException {
    records.insert(5);
    map.writeTo(into.resolve("map"));
    records.writeTo(into.resolve("records"));
    dictionary.writeTo(into.resolve("dictionary"));
  }

  private void assertAllAreIn(Path from) throws IOException {
    try (var mapRead = LongLongLinearMap.readFrom(from.resolve("map"));
        var recordsRead = LongRecordMap.readFrom(from.resolve("records"));
        var opened = LongLongDictionary.open(from.resolve("dictionary"));
        var files = Files.list(from)) {
      assertThat(mapRead).isEqualTo(map);
      assertThat(recordsRead).isEqualTo(records);
      opened.verify();
      assertThat(opened.size()).isEqualTo(map.size());
      assertThat(map.keys().allMatch(key -> opened.get(key) == 7)).isTrue();
      assertThat(files.count()).isEqualTo(3);
      opened.closeNow();
    }
  }

  @Test
  void anInterruptedThreadSavesAndLoadsAndIsStillInterrupted() throws IOException {
    Thread.currentThread().interrupt();
    try {
      writeAll(folder);
      assertAllAreIn(folder);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void noInterruptInTheMiddleStopsASave() throws Exception {
    var saving =
        new FutureTask<>(
            () -> {
              for (int round = 0; round < 10; round++) {
                writeAll(folder);
              }
              return null;
            });
    var thread = new Thread(saving);
    thread.start();
    while (thread.isAlive()) {
      thread.interrupt();
    }
    saving.get();
    assertAllAreIn(folder);
  }

  @Test
  void filesInAZipAreWrittenReplacedAndRead() throws IOException {
    Path zip = folder.resolve("tables.zip");
    try (FileSystem inside = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      writeAll(inside.getPath("/"));
      writeAll(inside.getPath(""));
      assertAllAreIn(inside.getPath("/"));
    }
    try (FileSystem inside = FileSystems.newFileSystem(zip)) {
      assertAllAreIn(inside.getPath("/"));
      writeAll(inside.getPath("/"));
    }
    try (FileSystem inside = FileSystems.newFileSystem(zip)) {
      assertAllAreIn(inside.getPath("/"));
    }
  }

  @Test
  void whatAFileSystemCannotDoIsNamedWithTheFile() throws IOException {
    Path zip = folder.resolve("tables.zip");
    Path entry;
    try (FileSystem inside = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      byte[] damaged = Snapshots.sample("dictionary");
      damaged[damaged.length - 9] ^= 1;
      entry = Files.write(inside.getPath("/prices"), damaged);
      assertThatIOException()
          .isThrownBy(() -> LongLongDictionary.open(entry))
          .withMessageStartingWith("/prices in " + zip + " is damaged");
    }
    String closed = "/prices in " + zip + ": its file system is closed";
    assertThatIOException().isThrownBy(() -> map.writeTo(entry)).withMessage(closed);
    assertThatIOException().isThrownBy(() -> LongLongDictionary.open(entry)).withMessage(closed);

    Path readOnly = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/table");
    assertThatIOException()
        .isThrownBy(() -> map.writeTo(readOnly))
        .withMessageContainingAll("/modules/table", "its file system");
  }

  /** It forks, since Mockito rewrites the JDK's class. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Tag("slow")
  void aFolderThatFailsToBeForcedIsReportedUnlessItCannotBe() {
    Path file = folder.resolve("table");
    assertThat(Fork.run(FailingFolder.class, "-Dfile=" + file))
        .endsWith(
            file
                + ": it is written, but may not survive a power cut: forcing its folder failed"
                + " (java.io.IOException: Input/output error)",
            "saved");
  }

  static final class FailingFolder {
    private FailingFolder() {}

    public static void main(String[] args) throws IOException {
      for (String error : new String[] {"Input/output error", "Invalid argument"}) {
        AsynchronousFileChannel failing = mock(AsynchronousFileChannel.class);
        doThrow(new IOException(error)).when(failing).force(true);
        Answer<Object> opening =
            call -> Files.isDirectory(call.getArgument(0)) ? failing : call.callRealMethod();
        try (var unused = mockStatic(AsynchronousFileChannel.class, opening);
            var set = new LongLinearSet()) {
          set.writeTo(Path.of(System.getProperty("file")));
          System.out.println("saved");
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
