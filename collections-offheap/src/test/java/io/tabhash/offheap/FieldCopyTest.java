package io.tabhash.offheap;

import static io.tabhash.offheap.Sample.entriesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.google.gson.Gson;
import io.tabhash.LongLongCursor;
import io.tabhash.OffHeapTable;
import io.tabhash.offheap.table.Tripwire;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Serializers that go by fields: they get the entries or an exception, and never an address. */
@Tag("once")
@Tag(TableType.TABULATED)
class FieldCopyTest {
  private static final String ADVICE = "cannot be copied field by field";
  private static final String GSON_ADVICE = "useGetEntriesAndCopyOfInstead";

  /** {@return a Kryo as Spark and Flink set it up, which makes objects of any class} */
  private static Kryo kryo() {
    var kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    return kryo;
  }

  /** {@return one that knows nothing special of collections} */
  private static Kryo pastTheTripwire() {
    Kryo kryo = kryo();
    kryo.addDefaultSerializer(Tripwire.class, FieldSerializer.class);
    return kryo;
  }

  private static Kryo asAdvised() {
    Kryo kryo = kryo();
    kryo.addDefaultSerializer(OffHeapTable.class, JavaSerializer.class);
    kryo.addDefaultSerializer(LongLongDictionary.class, JavaSerializer.class);
    return kryo;
  }

  private static byte[] write(Kryo kryo, Object object) {
    var out = new Output(1024, -1);
    kryo.writeClassAndObject(out, object);
    return out.toBytes();
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#inNativeMemory")
  void kryoAndGsonAreToldWhatToDoInstead(Sample sample) {
    Object table = sample.make();
    assertThatThrownBy(() -> write(kryo(), table)).hasMessageContaining(ADVICE);
    assertThatThrownBy(() -> new Gson().toJson(table)).hasMessageContaining(GSON_ADVICE);
    assertThatThrownBy(() -> new Gson().fromJson("{\"1\":2}", table.getClass()))
        .hasMessageContaining(GSON_ADVICE);
    assertThatThrownBy(() -> kryo().copy(table)).isInstanceOf(RuntimeException.class);
    assertThat(entriesOf(table)).isEqualTo(entriesOf(sample.make()));
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#inNativeMemory")
  void noFieldThatIsWrittenHoldsAnAddress(Sample sample) {
    assertThat(numbersIn(sample.make())).allMatch(number -> Math.abs(number) < 1 << 20);
  }

  @Test
  void norDoesACursors() {
    try (var map = LongLongLinearMap.copyOf(Map.of(1L, 2L))) {
      LongLongCursor cursor = map.cursor();
      cursor.moveNext();
      assertThat(numbersIn(cursor)).isNotEmpty().allMatch(number -> Math.abs(number) < 1 << 20);
    }
  }

  private static Stream<Long> numbersIn(Object object) {
    if (object instanceof Long number) {
      return Stream.of(number);
    }
    if (object instanceof long[] numbers) {
      return LongStream.of(numbers).boxed();
    }
    if (object == null) {
      return Stream.empty();
    }
    if (!object.getClass().getName().startsWith("io.tabhash")) {
      assertThat(object).isNotInstanceOfAny(Reference.class, Buffer.class);
      return Stream.empty();
    }
    return Stream.<Class<?>>iterate(object.getClass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
        .map(
            field ->
                ReflectionSupport.tryToReadFieldValue(field, object)
                    .getOrThrow(IllegalStateException::new))
        .flatMap(FieldCopyTest::numbersIn);
  }

  @Test
  @Tag("slow")
  void anotherJvmGetsTheEntriesOrAClosedTable(@TempDir Path folder) throws IOException {
    for (Sample sample : Sample.all().toList()) {
      Files.write(folder.resolve(sample + ".advised"), write(asAdvised(), sample.make()));
      Files.write(folder.resolve(sample + ".fields"), write(pastTheTripwire(), sample.make()));
    }
    assertThat(Fork.run(Receiver.class, "-Dfolder=" + folder)).containsExactly("done");
  }

  static final class Receiver {
    private static final Path FOLDER = Path.of(System.getProperty("folder"));

    private Receiver() {}

    public static void main(String[] args) throws IOException {
      for (Sample sample : Sample.all().toList()) {
        assertThat(entriesOf(read(asAdvised(), sample + ".advised")))
            .isEqualTo(entriesOf(sample.make()));
      }
      for (Sample sample : Sample.sketches().toList()) {
        assertThat(read(pastTheTripwire(), sample + ".fields")).isEqualTo(sample.make());
      }
      for (Sample sample : Sample.inNativeMemory().toList()) {
        Object copy = read(pastTheTripwire(), sample + ".fields");
        ClosedTableTest.assertEveryMethodThrows(copy, sample.make(), "copied field by field");
        Sample.close(copy);
        assertThat(copy.toString()).contains("closed");
      }
      System.out.println("done");
    }

    private static Object read(Kryo kryo, String name) throws IOException {
      return kryo.readClassAndObject(new Input(Files.readAllBytes(FOLDER.resolve(name))));
    }
  }
}
