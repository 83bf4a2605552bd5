package io.tabhash.offheap.mapped;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** What the running system tells of itself and its processes. Only Linux tells all of it. */
final class Boot {
  /** A number that differs from boot to boot, or 0. */
  static final long ID = readId();

  private Boot() {}

  private static long readId() {
    try (BufferedReader in = open("/proc/sys/kernel/random/boot_id")) {
      UUID id = UUID.fromString(String.valueOf(in.readLine()));
      return (id.getMostSignificantBits() ^ id.getLeastSignificantBits()) | 1;
    } catch (IOException | IllegalArgumentException | SecurityException untold) {
      return 0;
    }
  }

  /** {@return about when the system started} Sleep, or a step of the clock, moves it. */
  static long millis() {
    return System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** {@return this process's number, or 0} */
  static long process() {
    try {
      return Long.parseLong(Files.readSymbolicLink(Path.of("/proc/self")).toString());
    } catch (IOException | NumberFormatException | SecurityException untold) {
      return 0;
    }
  }

  /** {@return whether a process is known to have a file mapped for writing} */
  static boolean mapsToWrite(long process, long inode) {
    String number = Long.toUnsignedString(inode);
    try (BufferedReader in = open(Path.of("/proc", Long.toString(process), "maps").toString())) {
      for (String line; (line = in.readLine()) != null; ) {
        if (line.contains(" rw-s ") && Arrays.asList(line.split(" ", -1)).indexOf(number) == 4) {
          return true;
        }
      }
      return false;
    } catch (IOException | SecurityException goneOrUntold) {
      return false;
    }
  }

  /** Not a channel, which an interrupt would close. */
  private static BufferedReader open(String file) throws IOException {
    return new BufferedReader(new FileReader(file, StandardCharsets.ISO_8859_1));
  }
}
