package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.TableType;
import io.tabhash.offheap.Unnamed;
import io.tabhash.offheap.raw.ByteRuns;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded damage to a map that is open. The checked mode refuses any access outside of it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("once")
@Tag(TableType.TABULATED)
class DamageTest {
  private static final int ROUNDS = Integer.getInteger("tabhash.test.steps", 150);

  @ParameterizedTest
  @EnumSource
  void noneMakesACallStrayOrHang(Numbers.Kind kind) {
    var random = new SplittableRandom(1);
    int noticed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      TableConfig config = Numbers.withSegments(4, round);
      try (Numbers writer = Unnamed.in(file -> kind.open(file, config))) {
        LongStream.range(0, 100).forEach(key -> writer.put(key, key));
        Mapping mapping = writer.table.enter();
        for (int times = 1 + random.nextInt(3); times > 0; times--) {
          damage(mapping, random);
        }
        if (random.nextBoolean()) {
          writer.table.writer().gate = 0; // so that it reads as a reader does, and mends
        }
        noticed += use(writer, random);
      }
    }
    assertThat(noticed).isGreaterThan(ROUNDS / 10);
  }

  private static void damage(Mapping mapping, SplittableRandom random) {
    int end = random.nextBoolean() ? Format.STAMPS : 12_000;
    int offset = random.nextInt(Format.SEQUENCE, end) & -Long.BYTES;
    for (int words = random.nextInt(4) == 0 ? 200 : 1; words > 0; words--, offset += Long.BYTES) {
      long word =
          switch (random.nextInt(5)) {
            case 0 -> random.nextLong();
            case 1 -> random.nextLong(-3, 40);
            case 2 -> random.nextLong(40_000);
            case 3 -> mapping.word(offset) ^ 1L << random.nextInt(Long.SIZE);
            default -> offset; // which marks every line as passed
          };
      mapping.setWord(offset, word);
    }
  }

  /** {@return how many calls said that the map is damaged} */
  private static int use(Numbers map, SplittableRandom random) {
    MappedTable table = map.table;
    byte[] record = new byte[table.recordBytes];
    int noticed = 0;
    for (int call = 0; call < 100; call++) {
      long key = random.nextLong(200);
      try {
        switch (random.nextInt(call < 90 ? 40 : 43)) {
          case 0 -> MappedScans.probes(table);
          case 1 -> MappedScans.sweep(table, 100, MappedScans.TEST, (any, value) -> any % 3 == 0);
          case 2, 3, 4, 5, 6, 7, 8, 9 -> map.remove(key);
          case 10, 11, 12 -> map.add(key, 1);
          case 13, 14, 15 ->
              MappedBatches.containsEach(table, new long[] {key}, new boolean[1], 0, 1);
          case 16, 17, 18 -> {
            var unused =
                record.length == 0
                    ? table.get(key, 0) != 0
                    : MappedRecords.get(table, key, record, ByteRuns.ARRAY_START);
          }
          case 40 -> table.ensureCapacity(400);
          case 41, 42 -> table.clear();
          default -> map.put(key, key);
        }
      } catch (TableFullException bySize) {
        noticed++;
      } catch (IllegalStateException e) {
        assertThat(e).hasMessageContaining("is damaged");
        noticed++;
      }
    }
    return Math.min(1, noticed);
  }
}
