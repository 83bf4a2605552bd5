package io.tabhash.offheap.file;

import java.io.IOException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;

/** What reading and writing a file must both allow for: interrupts, and other file systems. */
public final class FileWork {
  interface Job<T> {
    T run() throws IOException;
  }

  private FileWork() {}

  /**
   * Runs a job with the thread's interrupt put aside. A channel would close itself over it, and a
   * service saves its state just when it is being shut down.
   */
  static <T> T run(Path file, Job<T> job) throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      return job.run();
    } catch (ClosedFileSystemException e) {
      throw failure(file, "its file system is closed", e);
    } catch (ReadOnlyFileSystemException e) {
      throw failure(file, "its file system is read-only", e);
    } catch (UnsupportedOperationException e) {
      throw failure(file, "its file system lacks an operation that is needed (" + e + ")", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** {@return whether the file is the operating system's, and not in a zip or the like} */
  public static boolean isLocal(Path file) {
    return file.getFileSystem().equals(FileSystems.getDefault())
        && file.getClass().getModule().equals(Path.class.getModule());
  }

  /** {@return the file's name for a message, with that of its zip or the like} */
  public static String nameOf(Path file) {
    return isLocal(file) ? file.toString() : file + " in " + file.getFileSystem();
  }

  static IOException failure(Path file, String reason, Exception cause) {
    var failure = new FileSystemException(nameOf(file), null, reason);
    failure.initCause(cause);
    return failure;
  }
}
