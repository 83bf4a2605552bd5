package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.zip.CRC32C;

/**
 * Tells a file that can be trusted from one that a stopped machine may have left half written.
 *
 * <p>The kernel writes changed pages back in any order. So a writer breaks the seal, and waits for
 * that to reach the disk, before it changes anything else. It sets the seal again once everything
 * is forced. A broken seal does no harm while the kernel that saw every store is still running, and
 * the file is the same one. So beside it stand the boot and the inode.
 */
final class Seal {
  // The lower half of the seal. The upper half of an intact one is a checksum of the map's state.
  private static final int INTACT = 1;
  private static final int BREAKING = 2;
  private static final int BROKEN = 3;

  /** How far two estimates of one boot's time may differ. */
  private static final long BOOT_SLACK_MILLIS = 5000;

  private static final String WAY_OUT = "; salvage reads what is left of it";

  private Seal() {}

  static boolean isIntact(long header) {
    return (int) Memory.getLongVolatile(header + Format.SEAL) == INTACT;
  }

  /** {@return whether the disk knows that it is} */
  static boolean isBroken(long header) {
    return Memory.getLongVolatile(header + Format.SEAL) == BROKEN;
  }

  static void beginToBreak(long header, long inode) {
    Memory.putLong(header + Format.BOOT_ID, Boot.ID);
    Memory.putLong(header + Format.BOOT_MILLIS, Boot.millis());
    Memory.putLong(header + Format.INODE, inode);
    Memory.putLongRelease(header + Format.SEAL, BREAKING);
  }

  static void endBreak(long header) {
    Memory.putLongRelease(header + Format.SEAL, BROKEN);
  }

  static void set(long header) {
    Memory.putLongRelease(header + Format.SEAL, intactFor(header));
  }

  private static long intactFor(long header) {
    var checksum = new CRC32C();
    checksum.update(Head.startAt(header + Format.SEQUENCE, Format.STAMPS - Format.SEQUENCE));
    return checksum.getValue() << Integer.SIZE | INTACT;
  }

  /** Refuses a file that cannot be trusted. A writer may be breaking the seal meanwhile. */
  static void check(String name, long header, long inode) throws IOException {
    long seal = Memory.getLongVolatile(header + Format.SEAL);
    if (seal == BREAKING || seal == BROKEN) {
      checkBroken(name, header, inode);
    } else if (isDamaged(header)) {
      throw new IOException(name + " is damaged: its state fails its checksum" + WAY_OUT);
    }
  }

  /** {@return whether it is neither broken, nor true to the map's state} */
  static boolean isDamaged(long header) {
    long seal = Memory.getLongVolatile(header + Format.SEAL);
    boolean fits = seal == BREAKING || seal == BROKEN || seal == intactFor(header);
    VarHandle.acquireFence();
    return !fits && seal == Memory.getLongVolatile(header + Format.SEAL);
  }

  private static void checkBroken(String name, long header, long inode) throws IOException {
    if (!isOfThisBoot(header)) {
      throw new IOException(
          name
              + " was neither closed nor forced after its last write, and since then the machine"
              + " has stopped, or the file has moved to another"
              + WAY_OUT);
    }
    if (Memory.getLong(header + Format.INODE) != inode) {
      throw new IOException(
          name
              + " is a copy of a map that was neither closed nor forced after its last write"
              + WAY_OUT);
    }
  }

  private static boolean isOfThisBoot(long header) {
    long id = Memory.getLong(header + Format.BOOT_ID);
    long apart = Memory.getLong(header + Format.BOOT_MILLIS) - Boot.millis();
    return (id != 0 && Boot.ID != 0)
        ? id == Boot.ID
        : apart > -BOOT_SLACK_MILLIS && apart < BOOT_SLACK_MILLIS;
  }

  static void claim(long header) {
    Memory.putLong(header + Format.PROCESS, Boot.process());
  }

  static void release(long header) {
    Memory.putLong(header + Format.PROCESS, 0);
  }

  /**
   * {@return whether a writer lives that has lost its lock} That happens if its process closes a
   * descriptor of its own on the file, as {@code Files.copy} does.
   */
  static boolean hasLiveWriter(byte[] start, long inode) {
    long process = Head.view(start).getLong(Format.PROCESS);
    return process > 0 && Boot.mapsToWrite(process, inode);
  }
}
