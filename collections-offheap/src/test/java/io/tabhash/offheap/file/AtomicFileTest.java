package io.tabhash.offheap.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(folder.resolve("a [b]*"), "old");
  }

  private static void write(Path target, String text) throws IOException {
    AtomicFile.write(target, out -> out.room(100).put(text.getBytes(UTF_8)));
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.sorted().toList();
    }
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
  void keepsTheModeAndShowsTheDraftToNobodyElse(String mode) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));

    AtomicFile.write(file, out -> assertThat(mode(files().get(0))).isEqualTo(mode));

    assertThat(file).isEmptyFile();
    assertThat(mode(file)).isEqualTo(mode);
  }

  @Test
  void theSuperuserKeepsOwnerAndGroup() throws IOException {
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0));
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);

    write(file, "new");

    assertThat(Files.readAttributes(file, "unix:uid,gid")).containsValues(1234, 5678);
  }

  @Test
  void aNewFileGetsTheUsualModeWhateverItsName() throws IOException {
    Path longest = folder.resolve("x".repeat(255));
    write(longest, "new");

    assertThat(longest).hasContent("new");
    assertThat(mode(longest)).isEqualTo(mode(file));
  }

  @Test
  void writesThroughSymbolicLinks() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    write(link, "new");
    assertThat(file).hasContent("new");

    Files.delete(file);
    write(link, "newer");
    assertThat(file).hasContent("newer");
    assertThat(link).isSymbolicLink();
  }

  @Test
  void namesATargetThatCannotBeAFile() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path orphan = folder.resolve("absent/table");

    assertThatIOException().isThrownBy(() -> write(loop, "")).withMessageContaining("links");
    assertThatIOException()
        .isThrownBy(() -> write(folder, ""))
        .withMessage(folder + " is not a regular file");
    assertThatIOException()
        .isThrownBy(() -> write(orphan, ""))
        .withMessage(orphan + ": its folder does not exist");
  }

  @Test
  void aFailureLeavesOnlyTheOldFile() throws IOException {
    Output.Body failing =
        out -> {
          out.writeChecksum();
          throw new IOException("broken");
        };

    assertThatIOException().isThrownBy(() -> AtomicFile.write(file, failing)).withMessage("broken");
    assertThat(files()).containsExactly(file);
    assertThat(file).hasContent("old");
  }

  @Test
  void ofTwoWritersTheLastToFinishWins() throws IOException {
    AtomicFile.write(
        file,
        out -> {
          out.room(5).put("outer".getBytes(UTF_8));
          out.flush();
          write(file, "inner");
          assertThat(file).hasContent("inner");
        });

    assertThat(files()).containsExactly(file);
    assertThat(file).hasContent("outer");
  }
}
