package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.user.Tour;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** Applications that a server deploys and drops, on a thread that outlives them. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
class RedeployTest {
  private static final String LIBRARY =
      Fork.pathOf(OffHeapTable.class, OffHeap.class, DirectBuffer.class);

  private static List<String> serve(String... flags) {
    String[] paths = {"-Dlibrary=" + LIBRARY, "-Dapplication=" + Fork.pathOf(Tour.class)};
    // The JDK's serialization keeps any class that it has met, until memory runs short.
    List<String> all = new ArrayList<>(List.of("-Dunserialized=true"));
    Stream.concat(Stream.of(paths), Stream.of(flags)).forEach(all::add);
    return Fork.runWithOnly(Server.class, all).stream()
        .filter(line -> !line.startsWith("toured"))
        .toList();
  }

  @Test
  void anApplicationThatBringsTheLibraryIsCollectedWithIt() {
    assertThat(serve()).containsExactly("collected true", "threads []");
    assertThat(serve(Fork.OPENS, Fork.VECTORS, "-Dwrap=true"))
        .containsExactly("collected true", "threads []");
  }

  @Test
  @EnabledForJreRange(minVersion = 22)
  void soItIsOnTheForeignRoute() {
    assertThat(serve(Fork.NO_UNSAFE, Fork.NATIVE, Fork.OPENS, Fork.VECTORS, "-Dwrap=true"))
        .containsExactly("collected true", "threads []");
  }

  @Test
  void oneThatStartedASharedLibrarysThreadIsCollectedWhileThatRuns() {
    assertThat(serve("-Dshared=true"))
        .containsExactly("collected true", "threads [tabhash-reclaimer]", "threads []");
  }

  /** It touches the library only through the loaders that it makes. */
  static final class Server {
    private static final InheritableThreadLocal<Object> REQUEST = new InheritableThreadLocal<>();

    private Server() {}

    public static void main(String[] args) throws Exception {
      ClassLoader jdk = ClassLoader.getPlatformClassLoader();
      String library = System.getProperty("library");
      String application = System.getProperty("application");
      List<WeakReference<ClassLoader>> dropped = new ArrayList<>();
      if (Boolean.getBoolean("shared")) {
        var shared = new URLClassLoader(urls(library), jdk);
        List<AutoCloseable> others = new ArrayList<>();
        dropped.add(deploy(urls(application), shared, others));
        report(dropped);
        System.out.println("threads " + threads());
        others.get(0).close();
      } else {
        for (int round = 0; round < 2; round++) {
          dropped.add(deploy(urls(library + File.pathSeparator + application), jdk, null));
        }
        report(dropped);
      }
      collectUntil(() -> threads().isEmpty());
      System.out.println("threads " + threads());
    }

    /** Runs an application, which hands on an open table if there is a list for it. */
    private static WeakReference<ClassLoader> deploy(
        URL[] urls, ClassLoader parent, List<AutoCloseable> kept) throws Exception {
      Thread thread = Thread.currentThread();
      ClassLoader before = thread.getContextClassLoader();
      try (var loader = new URLClassLoader(urls, parent)) {
        thread.setContextClassLoader(loader);
        REQUEST.set(loader);
        Class<?> tour = loader.loadClass("io.tabhash.user.Tour");
        if (kept != null) {
          kept.add((AutoCloseable) tour.getMethod("openTable").invoke(null));
        }
        tour.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        return new WeakReference<>(loader);
      } finally {
        thread.setContextClassLoader(before);
        REQUEST.remove();
      }
    }

    private static void report(List<WeakReference<ClassLoader>> dropped) throws Exception {
      boolean all = collectUntil(() -> dropped.stream().allMatch(loader -> loader.refersTo(null)));
      System.out.println("collected " + all);
    }

    /** Gives up in the end, so that a leak fails its test. */
    private static boolean collectUntil(BooleanSupplier done) throws InterruptedException {
      for (int round = 0; round < 1200 && !done.getAsBoolean(); round++) {
        System.gc();
        Thread.sleep(100);
      }
      return done.getAsBoolean();
    }

    private static List<String> threads() {
      return Thread.getAllStackTraces().keySet().stream()
          .map(Thread::getName)
          .filter(name -> name.startsWith("tabhash"))
          .toList();
    }

    private static URL[] urls(String path) throws MalformedURLException {
      List<URL> urls = new ArrayList<>();
      for (String part : path.split(File.pathSeparator, -1)) {
        urls.add(new File(part).toURI().toURL());
      }
      return urls.toArray(URL[]::new);
    }
  }
}
