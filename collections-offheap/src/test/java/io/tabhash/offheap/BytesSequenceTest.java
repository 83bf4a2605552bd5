package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static io.tabhash.offheap.bytes.BytesInternals.reductions;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.BytesCursor;
import io.tabhash.BytesEntry;
import io.tabhash.TableFullException;
import io.tabhash.offheap.table.Tuned;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random calls, in every form of key, beside a {@code HashMap}. */
class BytesSequenceTest {
  private static final int STEPS = Integer.getInteger("tabhash.test.steps", 12_000);
  private static final List<KeyForm> FORMS = List.of(KeyForm.values());
  private static final int KEYS = 700;

  private final Map<String, byte[]> model = new HashMap<>();
  private SplittableRandom random;
  private BytesMap map;
  private int refusals;

  /** With few bits most keys are in chains. With 0 they are all in that of the index's key 0. */
  @ParameterizedTest
  @CsvSource({"64, false", "64, true", "8, false", "8, true", "3, true", "0, false"})
  void followsAHashMap(int bits, boolean capped) {
    random = new SplittableRandom(Long.getLong("tabhash.test.seed", 1) + bits);
    long maxBytes = capped ? 80_000 : Long.MAX_VALUE;
    map = new BytesMap(Tuned.weakened(bits, Tuned.tinySteps(SEEDED)), maxBytes);
    try {
      for (int step = 1; step <= (bits < 8 ? STEPS / 4 : STEPS); step++) {
        try {
          step();
        } catch (TableFullException full) {
          refusals++;
        }
        assertTrue(map.offHeapBytes() <= maxBytes);
        if (step % 500 == 0) {
          assertEqualEntries();
        }
      }
      assertThat(refusals > 0).as("the cap was met").isEqualTo(capped);
      assertThat(reductions(map) < map.size()).as("keys share codes").isEqualTo(bits < 64);
    } finally {
      map.close();
    }
  }

  private void step() {
    KeyForm form = FORMS.get(random.nextInt(FORMS.size()));
    String key = key(random.nextInt(KEYS));
    int choice = random.nextInt(1000);
    if (choice < 450) {
      byte[] value = value();
      boolean isNew =
          choice % 2 == 0 ? form.put(map, key, value) : form.putFromBuffer(map, key, value);
      assertEquals(model.put(key, value) == null, isNew);
    } else if (choice < 600) {
      assertEquals(model.remove(key) != null, form.remove(map, key));
    } else if (choice < 750) {
      assertArrayEquals(
          model.get(key), choice % 2 == 0 ? form.get(map, key) : form.getIntoBuffer(map, key));
      assertEquals(model.containsKey(key), form.containsKey(map, key));
    } else if (choice < 970) {
      count(form, key);
    } else if (choice < 996) {
      int before = model.size();
      int removed = map.sweep(16, this::dooms);
      assertEquals(before - model.size(), removed);
    } else {
      walk(choice - 996);
    }
  }

  private void count(KeyForm form, String key) {
    byte[] held = model.getOrDefault(key, new byte[Long.BYTES]);
    long number = random.nextLong();
    if (held.length != Long.BYTES) {
      assertThrows(IllegalStateException.class, () -> form.getLong(map, key, 0));
      assertThrows(IllegalStateException.class, () -> form.putLong(map, key, 1));
      assertThrows(IllegalStateException.class, () -> form.addAndGet(map, key, 1));
      return;
    }
    long before = ByteBuffer.wrap(held).order(LITTLE_ENDIAN).getLong();
    assertEquals(model.containsKey(key) ? before : -5, form.getLong(map, key, -5));
    if (random.nextBoolean()) {
      assertEquals(before + number, form.addAndGet(map, key, number));
    } else {
      form.putLong(map, key, before + number);
    }
    model.put(key, ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putLong(before + number).array());
  }

  /** Each walk also changes the lengths of other values, which moves cells under it. */
  private void walk(int kind) {
    Set<String> unseen = new HashSet<>(model.keySet());
    switch (kind) {
      case 0 -> map.forEach(entry -> visit(entry, unseen));
      case 1 -> map.removeIf(entry -> visit(entry, unseen) && dooms(entry));
      case 2 -> walkByCursor(unseen);
      default -> {
        map.trim();
        unseen.clear();
      }
    }
    assertThat(unseen).isEmpty();
  }

  private void walkByCursor(Set<String> unseen) {
    for (BytesCursor cursor = map.cursor(); cursor.moveNext(); ) {
      visit(cursor, unseen);
      if (dooms(cursor)) {
        cursor.remove();
      } else if (random.nextInt(4) == 0) {
        byte[] value = value();
        cursor.setValue(value);
        model.put(cursor.keyAsString(), value);
      }
    }
  }

  private boolean visit(BytesEntry entry, Set<String> unseen) {
    String other = key(random.nextInt(KEYS));
    if (model.containsKey(other) && random.nextInt(4) == 0) {
      byte[] value = value();
      map.put(other, value);
      model.put(other, value);
    }
    assertTrue(unseen.remove(entry.keyAsString()), "visited once");
    assertArrayEquals(model.get(entry.keyAsString()), entry.value());
    return true;
  }

  private boolean dooms(BytesEntry entry) {
    return random.nextInt(8) == 0 && model.remove(entry.keyAsString()) != null;
  }

  private void assertEqualEntries() {
    checkInvariants(map);
    Map<String, byte[]> copy = new HashMap<>();
    map.forEach(entry -> assertNull(copy.put(entry.keyAsString(), entry.value())));
    assertEquals(model.keySet(), copy.keySet());
    model.forEach((key, value) -> assertArrayEquals(value, copy.get(key)));
  }

  /** Keys of 0 to 210 bytes, of which some are not ASCII. */
  private static String key(int number) {
    String[] fillers = {"x", "x", "x", "\u00E9", "x", "\u20AC", "x"};
    int length = number % 3 == 0 ? number % 70 : number % 12;
    return number == 0 ? "" : number + fillers[number % 7].repeat(length);
  }

  private byte[] value() {
    int[] bounds = {1, 20, 20, 20, 100, 100, 600, 9000};
    int choice = random.nextInt(bounds.length + 3);
    byte[] value = new byte[choice < bounds.length ? random.nextInt(bounds[choice]) : Long.BYTES];
    random.nextBytes(value);
    return value;
  }
}
